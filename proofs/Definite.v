(** * Symmetric positive definite maps in a scheme: their inverses, and what a spectrum bounds *)

From Fejer Require Export Certificates DouglasRachford.

Section Definite.
  Context {X : Hilbert}.
  Implicit Types Δ : X ⊸ X.

  Lemma definite_nonnegative {Δ} : positive_definite Δ -> forall x, 0 <= ⟨Δ x, x⟩.
  Proof. intros [_ [c [pos le]]] x; generalize (le x) (inner_nonneg X x); nra. Qed.

  Lemma coercive_below (D : X -> X) c x : 0 < c -> c * ⟨x, x⟩ <= ⟨D x, x⟩ -> ‖x‖ <= / c * ‖D x‖.
  Proof.
    intros pos le; apply (Rmult_le_reg_l c _ _ pos); rewrite <- Rmult_assoc, Rinv_r by lra.
    pose proof (inner_le (D x) x _ _ (Rle_refl _) (Rle_refl _)); rewrite <- norm_squared in le.
    pose proof (norm_nonneg (D x)); destruct (norm_nonneg x) as [far | <-]; nra.
  Qed.

  Lemma definite_inverse {Δ} : positive_definite Δ ->
    exists Δ' : X ⊸ X, inverse_maps Δ Δ' /\ positive_definite Δ'.
  Proof.
    intro definite; pose proof (definite_nonnegative definite) as nonneg.
    destruct definite as [sym [c [pos le]]].
    assert (onto : forall w, exists x, Δ x = w).
    { assert (max : maximal_monotone (fun _ v : X => v = zero)).
      { apply onto_maximal; [intros u v u' v' -> ->; expand; lra | intro w; exists w; apply sub_self]. }
      intro w; destruct (coercive_onto _ Δ c w max pos le) as [x same]; exists x; symmetry.
      apply equal_by_norm; rewrite same, norm_zero; lra. }
    assert (one : forall x y, Δ x = Δ y -> x = y).
    { intros x y same; apply equal_by_norm; generalize (coercive_below Δ c _ pos (le (x ⊖ y))).
      rewrite map_sub, same, sub_self, norm_zero; lra. }
    destruct (choice _ onto) as [J undo].
    assert (lin : linear J) by (split; intros; apply one; push_maps; rewrite !undo; reflexivity).
    assert (bound : exists b, norm_at_most J b).
    { exists (/ c); intro w; rewrite <- (undo w) at 2; apply (coercive_below Δ c _ pos), le. }
    set (Δ' := Build_bounded_map _ _ J lin bound); exists Δ'.
    assert (inv : inverse_maps Δ Δ') by (split; [| apply one]; apply undo).
    split; [exact inv |]; split; [apply (inverse_semidefinite Δ Δ' inv); split; assumption |].
    destruct (map_bound Δ) as [b [pb above]]; exists (/ b); split; [apply Rinv_0_lt_compat, pb |].
    apply (inverse_coercive Δ Δ' inv); [split | |]; assumption.
  Qed.

  Lemma spectrum_norm {Δ low high} :
    positive_definite Δ -> spectrum_within low high Δ -> 0 < high -> norm_bound Δ high.
  Proof.
    intros definite within pos; split; [lra |]; intro x; pose proof (proj1 definite) as sym.
    pose proof (norm_nonneg x); apply norm_le; [nra |].
    pose proof (Rmult_le_compat_l high _ _ (Rlt_le _ _ pos) (proj2 (within x))) as le.
    assert (high * ⟨Δ x, Δ x⟩ <= high * (high * ⟨Δ x, x⟩)) as square%Rmult_le_reg_l; trivial.
    - generalize (definite_nonnegative definite (high · x ⊖ Δ x)) (proj2 (within (Δ x))).
      expand; lra.
    - rewrite <- (norm_squared x) in le; lra.
  Qed.

  Lemma spectrum_floor {Δ low high} :
    spectrum_within low high Δ -> forall x, 0 <= ⟨Δ x, x⟩ - low * ⟨x, x⟩.
  Proof. intros within x; specialize (within x); lra. Qed.

  Lemma spectrum_inverse {Δ Δ' low high} : positive_definite Δ -> inverse_maps Δ Δ' ->
    spectrum_within low high Δ -> 0 < low -> 0 < high -> spectrum_within (/ high) (/ low) Δ'.
  Proof.
    intros definite inv within pl ph x; split.
    - apply (inverse_coercive Δ Δ' inv); [| exact ph | apply (spectrum_norm definite within ph)].
      split; [apply definite | exact (definite_nonnegative definite)].
    - rewrite <- norm_squared, <- Rmult_assoc; apply inner_le; [| lra].
      rewrite <- (proj1 (inv x)) at 2; apply (coercive_below Δ low _ pl), within.
  Qed.

  Lemma spectrum_bounds {Δ Δ' low high} : positive_definite Δ -> positive_definite Δ' ->
    inverse_maps Δ Δ' -> spectrum_within low high Δ -> 0 < low -> 0 < high ->
    norm_bound Δ high /\ norm_bound Δ' (/ low) /\ spectrum_within (/ high) (/ low) Δ'.
  Proof.
    intros definite definite' inv within pl ph.
    pose proof (spectrum_inverse definite inv within pl ph) as within'.
    split; [exact (spectrum_norm definite within ph) |]; split; [| exact within'].
    exact (spectrum_norm definite' within' (Rinv_0_lt_compat _ pl)).
  Qed.
End Definite.
