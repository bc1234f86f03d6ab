(** * The relaxed proximal point algorithm in a fixed degenerate metric *)

From Fejer Require Export Opial.

Section Relaxed.
  Context {H : Hilbert} (T : operator H) (M : H ⊸ H) (L θ : R) (u p : nat -> H).
  Hypotheses (mono : monotone T) (semi : semidefinite M) (lip : lipschitz_inverse M T L)
    (range : 0 < θ < 2) (step : forall k, proximal_step M T (u k) (p k))
    (relax : forall k, u (S k) = u k ⊕ θ · (p k ⊖ u k)).

  Lemma relaxed_descends z k : T z zero ->
    sqnorm M (u (S k) ⊖ z) <= sqnorm M (u k ⊖ z) - θ * (2 - θ) * sqnorm M (u k ⊖ p k).
  Proof.
    intro solves; destruct semi as [sym _]; rewrite relax.
    generalize (Rmult_le_compat_l θ _ _ ltac:(lra)
      (step_descends T M semi _ _ z (monotone_in_metric T M semi mono) (step k) solves)).
    expand; lra.
  Qed.

  Lemma relaxed_fejer z : T z zero -> bounded_sequence p /\
    (fun k => sqnorm M (u k ⊖ p k)) ⟶ 0 /\ exists l, (fun k => sqnorm M (p k ⊖ z)) ⟶ l.
  Proof.
    intro solves; destruct semi as [sym pos]; assert (gain : 0 < θ * (2 - θ)) by nra.
    destruct (quasi_fejer (fun k => sqnorm M (u k ⊖ z))
      (fun k => θ * (2 - θ) * sqnorm M (u k ⊖ p k)) (fun _ => 0) (fun _ => 0))
      as [[l lim] sum]; try exact summable_zero.
    { intro; apply pos. } { intro; apply Rmult_le_pos; [lra | apply pos]. }
    { intro k; pose proof (relaxed_descends z k solves); lra. }
    assert (steps : (fun k => sqnorm M (u k ⊖ p k)) ⟶ 0).
    { apply (limit_ext _ _ _ _ (limit_scale (/ (θ * (2 - θ))) _ _ (summable_vanishes _ sum)));
        intros; field; lra. }
    assert (bound : bounded_sequence p).
    { destruct (limit_bounded _ _ lim) as [B [_ le]], (map_bound M) as [c [pc bound]].
      apply (bounded_by_squares p z (L * L * c * B)); intro k.
      eapply Rle_trans; [apply (step_distance T M semi L c (u k)); auto |].
      apply Rmult_le_compat_l; [nra | apply Rabs_between, le]. }
    split; [exact bound |]; split; [exact steps |]; exists l.
    pose proof (inner_vanishes _ _ _ (bounded_sub p z bound)
      (image_vanishes (fun _ => M) (fun _ => semi) (changes_const M) _ steps)) as cross.
    apply (limit_ext _ _ _ _ (CV_minus _ _ _ _ (CV_minus _ _ _ _ lim steps)
      (limit_scale 2 _ _ cross))); intros; expand; ring.
  Qed.
End Relaxed.

Lemma relaxed_converges : relaxed_convergence.
Proof.
  intros H T M L θ u p max [z0 solves0] semi lip range step relax.
  pose proof (relaxed_fejer T M L θ u p (proj1 max) semi lip range step relax) as fejer.
  destruct (fejer z0 solves0) as [bound [steps _]].
  destruct (opial T (fun _ => M) p (fun _ => semi) (changes_const M) bound L) as [z [solves weak]].
  - auto.
  - apply fejer.
  - apply (cluster_points_are_zeros T (fun _ => M) p (fun _ => semi) (changes_const M) bound
      (fun k => u k ⊖ p k) max); [intro k; rewrite map_sub; apply step | exact steps].
  - exists z; repeat split; trivial; intro x.
    apply (limit_relaxed θ _ _ _ range (weak x)); intro k; rewrite relax; expand; ring.
Qed.
