(** * Rescaling K gives the dual stepsize: correction 5 and Remark 3.4 *)

From Fejer Require Export Hilbert.

Section Conjugate.
  Context {H : Hilbert} (g : epigraph H) (β : R) (pos : 0 < β).
  Local Notation rescaled := (fun y : H => g (/ β · y)).

  Lemma scale_cancel (x y : H) : β · x = β · y <-> x = y.
  Proof.
    split; [| congruence]; intro same.
    transitivity (/ β · (β · x)); [| rewrite same]; vector_eq.
  Qed.

  Lemma conjugate_rescaled y r : conjugate rescaled y r <-> conjugate g (β · y) r.
  Proof.
    split; intros le x s gx.
    - generalize (le (β · x) s ltac:(same_point gx)); expand; lra.
    - replace ⟨x, y⟩ with ⟨/ β · x, β · y⟩ by (expand; field; lra); apply le, gx.
  Qed.

  Lemma prox_rescaled t q y :
    prox (conjugate rescaled) t q y <-> prox (conjugate g) (β * β * t) (β · q) (β · y).
  Proof.
    assert (square : 0 < β * β) by nra.
    split; intros [r [value least]]; exists r; (split; [apply conjugate_rescaled, value |]);
    intros z s gz.
    - replace z with (β · (/ β · z)) in gz |- * by vector_eq; apply conjugate_rescaled, least in gz.
      generalize (Rmult_le_compat_l _ _ _ (Rlt_le _ _ square) gz); generalize (/ β · z); intro.
      expand; lra.
    - apply conjugate_rescaled, least in gz; apply (Rmult_le_reg_l _ _ _ square).
      revert gz; expand; lra.
  Qed.
End Conjugate.

Lemma rescaled_step_iff : dual_stepsize.
Proof.
  intros X Y f g K K' β t p q x y p' q' pos; unfold rescaled_step, primal_dual_step.
  rewrite (prox_rescaled g β pos); do 2 apply and_iff_compat_l.
  split; intros [u [v [first [second [third fourth]]]]].
  - exists u, (β · v); rewrite <- first, fourth; repeat split;
      [vector_eq | | exact third | vector_eq].
    regroup (2 · (β · y) ⊖ β · q) as (β · (2 · y ⊖ q)); rewrite <- second; vector_eq.
  - exists u, (/ β · v); rewrite <- first; repeat split; [vector_eq | | exact third |];
      apply (scale_cancel β pos); [| rewrite fourth; vector_eq].
    regroup (β · (2 · y ⊖ q)) as (2 · (β · y) ⊖ β · q); rewrite <- second; vector_eq.
Qed.

Lemma varying_rescaling : remark_3_4.
Proof.
  intros X Y f g K K' t s p q x y pos β k step; destruct (pos k) as [pt ps].
  pose proof (Rdiv_lt_0_compat _ _ ps pt) as ratio; assert (pβ : 0 < β k)
    by apply sqrt_lt_R0, ratio.
  exists (β k · q (S k)); split; [| vector_eq].
  replace (s k) with (β k * β k * t k) by (unfold β; rewrite sqrt_sqrt by lra; field; lra).
  apply rescaled_step_iff; assumption.
Qed.
