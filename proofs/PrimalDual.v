(** * Primal-dual Douglas–Rachford: Remark 3.5 and Proposition 3.6 *)

From Fejer Require Export VaryingDouglasRachford Subdifferential.

Definition two_stepsizes {X Y : Hilbert} t s : product X Y ⊸ product X Y :=
  pair_maps (scale_map t fst_map) (scale_map s snd_map).

Section TwoStepsizes.
  Context {X Y : Hilbert}.
  Local Notation Δ := (@two_stepsizes X Y).

  Lemma two_stepsizes_bound t s : norm_at_most (Δ t s) (Rabs t + Rabs s).
  Proof.
    intro u; rewrite Rmult_plus_distr_r; apply norm_pair_le; cbn; rewrite norm_scale;
      apply Rmult_le_compat_l; auto using Rabs_pos, norm_fst, norm_snd.
  Qed.

  Lemma two_stepsizes_semidefinite t s : 0 < t -> 0 < s -> semidefinite (Δ t s).
  Proof.
    intros pt ps; split; [intros u v; expand; ring |]; intro u; expand.
    pose proof (inner_nonneg X (fst u)); pose proof (inner_nonneg Y (snd u)); nra.
  Qed.

  Lemma two_stepsizes_inverse t s : 0 < t -> 0 < s -> inverse_maps (Δ t s) (Δ (/ t) (/ s)).
  Proof. intros pt ps u; split; vector_eq. Qed.

  Lemma two_stepsizes_preconditioners t s :
    stepsizes t -> stepsizes s -> preconditioners (fun k => Δ (t k) (s k)).
  Proof.
    intros vt vs; destruct (stepsizes_inverse_bounded t vt) as [a la], vt as [pt [_ st]].
    destruct (stepsizes_inverse_bounded s vs) as [b lb], vs as [ps [_ ss]]; split.
    - eexists; split; [exact (summable_add _ _ st ss) |]; intros k u; cbv beta.
      regroup (Δ (t (S k)) (s (S k)) u ⊖ Δ (t k) (s k) u) as (Δ (t (S k) - t k) (s (S k) - s k) u).
      apply two_stepsizes_bound.
    - exists (fun k => Δ (/ t k) (/ s k)), (a + b); intro k.
      split; [auto using two_stepsizes_semidefinite |]; split; [auto using two_stepsizes_inverse |].
      intro u; eapply Rle_trans; [apply two_stepsizes_bound |].
      apply Rmult_le_compat_r; auto using norm_nonneg, Rplus_le_compat.
  Qed.
End TwoStepsizes.

Section Operators.
  Context {X Y : Hilbert} (A1 : operator X) (A2 : operator Y) (K : X ⊸ Y) (K' : Y ⊸ X).
  Hypotheses (max1 : maximal_monotone A1) (max2 : maximal_monotone A2) (adj : adjoint K K').
  Local Notation A := (diagonal A1 (inverse A2)).
  Local Notation Δ := (@two_stepsizes X Y).

  (** B = [0, K*; −K, 0] *)
  Definition skew_coupling : operator (product X Y) := fun u v => v = (K' (snd u), -1 · K (fst u)).
  Local Notation B := skew_coupling.
  Definition operator_step t s p q x y p' q' :=
    resolvent (scale t) A1 p x /\ resolvent (scale s) (inverse A2) q y /\
    linear_step K K' t s p q x y p' q'.
  Definition operator_solution x y := A1 x (-1 · K' y) /\ A2 (K x) y.

  Let maxA : maximal_monotone A.
  Proof. auto using maximal_diagonal, maximal_inverse. Qed.

  Let maxB : maximal_monotone B.
  Proof.
    apply (maximal_ext (plus_map (fun _ v => v = zero)
      (block_map zero_map K' (scale_map (-1) K) zero_map))).
    - apply maximal_plus_map; [| intro; expand; lra].
      apply onto_maximal; [intros u v u' v' -> ->; expand; lra | intro w; exists w; apply sub_self].
    - intros u v; unfold plus_map, skew_coupling; split; [| intros ->; vector_eq].
      intro same; apply inner_separates; intro z; generalize (f_equal (fun a => ⟨a, z⟩) same);
      expand; lra.
  Qed.

  Lemma coupled_zero u : zero_of_sum A B u <-> operator_solution (fst u) (snd u).
  Proof.
    rewrite zero_of_sum_iff; unfold diagonal, inverse; split.
    - intros [b [[g1 g2] ->]]; split; [exact g1 | same_point g2].
    - intros [g1 g2]; eexists; split; [| reflexivity]; split; [exact g1 | same_point g2].
  Qed.

  Lemma operator_step_in_w t s p q x y p' q' :
    operator_step t s p q x y p' q' <-> step_in_w A B (Δ t s) (p, q) (x, y) (p', q').
  Proof.
    split.
    - intros [[a [ga ep]] [[b [gb eq]] [u [v [eu [ev [-> ->]]]]]]]; split.
      + exists (a, b); split; [split; assumption | cbn; congruence].
      + exists (u, v); split; [| reflexivity]; eexists; split; [reflexivity |].
        cbn; rewrite <- eu, <- ev; f_equal; vector_eq.
    - intros [[[a b] [[ga gb] first]] [[u v] [[c [-> second]] third]]].
      injection first as ep eq; injection second as eu ev; injection third as -> ->.
      split; [exists a; auto |]; split; [exists b; auto |]; exists u, v.
      rewrite eu, ev; repeat split; vector_eq.
  Qed.

  Lemma operator_step_exists t s p q : 0 < t -> 0 < s ->
    exists x y p' q', operator_step t s p q x y p' q'.
  Proof.
    intros pt ps; pose proof (fun T w max => resolvent_defined _ T (Δ t s) _ w max
      (two_stepsizes_semidefinite t s pt ps) (two_stepsizes_inverse t s pt ps)) as solve.
    destruct (solve A (p, q) maxA) as [[x y] [first _]].
    destruct (solve B (2 · (x, y) ⊖ (p, q)) maxB) as [z [second _]].
    exists x, y, (p ⊕ fst z ⊖ x), (q ⊕ snd z ⊖ y); apply operator_step_in_w.
    split; [exact first |]; exists z; auto.
  Qed.

  Variables (t s : nat -> R) (p x : nat -> X) (q y : nat -> Y).
  Hypotheses (solvable : exists x y, operator_solution x y) (vt : stepsizes t) (vs : stepsizes s).

  Let has_zero : exists u, zero_of_sum A B u.
  Proof. destruct solvable as [x0 [y0 solves]]; exists (x0, y0); apply coupled_zero, solves. Qed.

  Let components u : zero_of_sum A B u -> (fun k => (x k, y k)) ⇀ u ->
    exists x0 y0, operator_solution x0 y0 /\ x ⇀ x0 /\ y ⇀ y0.
  Proof.
    intros solves weak; exists (fst u), (snd u).
    split; [apply coupled_zero, solves | exact (weak_components _ _ weak)].
  Qed.

  Lemma operator_w_converges :
    (forall k, operator_step (t k) (s k) (p k) (q k) (x k) (y k) (p (S k)) (q (S k))) ->
    (exists x0 y0, operator_solution x0 y0 /\ x ⇀ x0 /\ y ⇀ y0) /\ exists p0 q0, p ⇀ p0 /\ q ⇀ q0.
  Proof.
    intro step; destruct (w_converges _ A B _ (fun k => (p k, q k)) (fun k => (x k, y k))
      maxA maxB has_zero (two_stepsizes_preconditioners t s vt vs)) as [[u [solves weak]] [w lim]].
    - intro k; apply operator_step_in_w, step.
    - split; [exact (components u solves weak) |].
      exists (fst w), (snd w); exact (weak_components _ _ lim).
  Qed.

  Lemma operator_pair_converges :
    (forall k, exists p' q', operator_step (t k) (s k) (p k) (q k) (x k) (y k) p' q' /\
       p (S k) = x k ⊕ t (S k) / t k · (p' ⊖ x k) /\ q (S k) = y k ⊕ s (S k) / s k · (q' ⊖ y k)) ->
    exists x0 y0, operator_solution x0 y0 /\ x ⇀ x0 /\ y ⇀ y0.
  Proof.
    intro step; destruct (choice (fun k b => step_with_dual A B (Δ (t k) (s k)) (p k, q k) (x k, y k) b /\
      (p (S k), q (S k)) = (x k, y k) ⊖ Δ (t (S k)) (s (S k)) b)) as [b dual].
    { intro k; destruct (step k) as [p' [q' [next [-> ->]]]].
      apply operator_step_in_w, step_in_w_dual in next as [b [next same]]; injection same as -> ->.
      exists b; split; [exact next |]; pose proof (proj1 vt k); pose proof (proj1 vs k).
      cbn; f_equal; vector_eq. }
    destruct (pair_converges _ A B _ (fun k => (x k, y k)) b maxA maxB has_zero
      (preconditioners_shift _ (two_stepsizes_preconditioners t s vt vs)))
        as [u [c [ga [gb [weak _]]]]].
    - intro k; unfold step_in_pair; rewrite <- (proj2 (dual k)); apply dual.
    - apply (components u); [apply zero_of_sum_iff; eauto | exact weak].
  Qed.
End Operators.

Lemma monotone_primal_dual_converges : remark_3_5.
Proof.
  intros X Y A1 A2 K K' t s p q x y solution max1 max2 adj.
  exact (operator_w_converges A1 A2 K K' max1 max2 adj t s p x q y).
Qed.

Section Functions.
  Context {X Y : Hilbert} (f : epigraph X) (g : epigraph Y) (K : X ⊸ Y) (K' : Y ⊸ X).
  Hypotheses (pf : proper_convex_lsc f) (pg : proper_convex_lsc g) (adj : adjoint K K').
  Local Notation solution := (operator_solution (subdifferential f) (subdifferential g) K K').

  Lemma prox_step_iff t s p q x y p' q' : 0 < t -> 0 < s ->
    primal_dual_step f g K K' t s p q x y p' q' <->
    operator_step (subdifferential f) (subdifferential g) K K' t s p q x y p' q'.
  Proof.
    intros pt ps; unfold primal_dual_step, operator_step.
    rewrite (prox_resolvent f), prox_conjugate_resolvent by (trivial; apply pf); reflexivity.
  Qed.

  Lemma solution_iff x y : primal_dual_solution f g K K' x y <-> solution x y.
  Proof. unfold primal_dual_solution; rewrite (subdifferential_conjugate g pg); reflexivity. Qed.

  Lemma solution_minimizes x y : solution x y -> minimizer f g K x.
  Proof.
    intros [[a [fx lf]] [b [gx lg]]]; exists a, b; repeat split; trivial; intros x' a' b' fx' gx'.
    generalize (lf _ _ fx') (lg _ _ gx'); expand; lra.
  Qed.

  Lemma limit_solves x y : (exists x0 y0, solution x0 y0 /\ x ⇀ x0 /\ y ⇀ y0) ->
    converges_to_solution f g K K' x y.
  Proof.
    intros [x0 [y0 [solves weak]]]; exists x0, y0; rewrite solution_iff;
    eauto using solution_minimizes.
  Qed.
End Functions.

Lemma primal_dual_step_exists : primal_dual_is_defined.
Proof.
  intros X Y f g K K' t s p q pf pg adj pt ps.
  destruct (operator_step_exists _ _ K K' (subdifferential_maximal f pf) (subdifferential_maximal g pg)
    adj t s p q pt ps) as [x [y [p' [q' step]]]].
  exists x, y, p', q'; apply prox_step_iff; assumption.
Qed.

Lemma primal_dual_converges : proposition_3_6.
Proof.
  intros X Y f g K K' t s p q x y [pf [pg [adj [x0 [y0 solves]]]]] vt vs step.
  apply solution_iff in solves; [| exact pg].
  destruct (operator_w_converges _ _ K K' (subdifferential_maximal f pf) (subdifferential_maximal g pg)
    adj t s p x q y); eauto using limit_solves.
  intro k; apply prox_step_iff; trivial; [apply vt | apply vs].
Qed.

Lemma primal_dual_pair_converges : proposition_3_6_keeping_pair.
Proof.
  intros X Y f g K K' t s p q x y [pf [pg [adj [x0 [y0 solves]]]]] vt vs step.
  apply solution_iff in solves; [| exact pg]; apply limit_solves; trivial.
  apply (operator_pair_converges _ _ K K' (subdifferential_maximal f pf) (subdifferential_maximal g pg)
    adj t s p x q y); eauto.
  intro k; destruct (step k) as [p' [q' next]]; exists p', q'.
  rewrite <- prox_step_iff; trivial; [apply vt | apply vs].
Qed.
