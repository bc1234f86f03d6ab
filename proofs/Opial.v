(** * One proximal step (Lemma 2.2), and Opial's argument in degenerate metrics *)

From Fejer Require Export Monotone Compactness.

Lemma fixed_point_iff_zero : fixed_points_are_zeros.
Proof. intros H T M u; unfold proximal_step; rewrite sub_self; reflexivity. Qed.

Section Step.
  Context {H : Hilbert} (T : operator H) (M : H ⊸ H) (semi : semidefinite M).

  Lemma monotone_in_metric : monotone T -> monotone_in M T.
  Proof.
    destruct semi as [sym _]; intros mono u v u' v' g g'; generalize (mono _ _ _ _ g g'); expand;
    lra.
  Qed.

  Lemma firmly_nonexpansive u p v q :
    monotone_in M T -> proximal_step M T u p -> proximal_step M T v q ->
    sqnorm M (p ⊖ q) + sqnorm M ((u ⊖ p) ⊖ (v ⊖ q)) <= sqnorm M (u ⊖ v).
  Proof.
    destruct semi as [sym _]; unfold proximal_step; rewrite <- !map_sub; intros mono gp gq.
    generalize (mono _ _ _ _ gp gq); regroup (u ⊖ v) as (p ⊖ q ⊕ ((u ⊖ p) ⊖ (v ⊖ q))).
    generalize (p ⊖ q) ((u ⊖ p) ⊖ (v ⊖ q)); intros a b; expand; lra.
  Qed.

  Lemma step_descends u p z : monotone_in M T -> proximal_step M T u p -> T z zero ->
    sqnorm M (p ⊖ z) + sqnorm M (u ⊖ p) <= sqnorm M (u ⊖ z).
  Proof.
    intros mono step solves; apply (fixed_point_iff_zero H T M) in solves.
    generalize (firmly_nonexpansive u p z z mono step solves); rewrite sub_self, sub_zero; trivial.
  Qed.

  (** After a step the seminorm controls the norm. *)
  Lemma step_distance L c u p z : lipschitz_inverse M T L -> 0 < c -> norm_at_most M c ->
    proximal_step M T u p -> T z zero -> ⟨p ⊖ z, p ⊖ z⟩ <= L * L * c * sqnorm M (u ⊖ z).
  Proof.
    intros lip pos bound step solves; apply (fixed_point_iff_zero H T M) in solves.
    pose proof (squared_le _ _ (lip _ _ _ _ step solves)) as le; rewrite <- map_sub in le.
    pose proof (image_le_sqnorm M c (u ⊖ z) semi pos bound) as image.
    rewrite <- norm_squared in image; apply (Rmult_le_compat_l (L * L)) in image; nra.
  Qed.
End Step.

Lemma admissible_firmly_nonexpansive : lemma_2_2.
Proof. intros H T M u p v q [semi _]; apply firmly_nonexpansive, semi. Qed.

Lemma bounded_by_squares {H : Hilbert} (u : nat -> H) z B :
  (forall k, ⟨u k ⊖ z, u k ⊖ z⟩ <= B) -> bounded_sequence u.
Proof.
  intro le; exists (sqrt B + ‖z‖); intro k; pose proof (norm_le_distance (u k) z).
  enough (‖u k ⊖ z‖ <= sqrt B) by lra; apply sqrt_le_1_alt, le.
Qed.

Section Opial.
  Context {H : Hilbert} (T : operator H) (M : nat -> H ⊸ H) (u : nat -> H).
  Hypotheses (semi : forall k, semidefinite (M k)) (changes : summable_changes M)
    (bound : bounded_sequence u).

  Lemma image_vanishes d : (fun k => sqnorm (M k) (d k)) ⟶ 0 ->
    converges_strongly (fun k => M k (d k)) zero.
  Proof.
    intro lim; destruct (changes_bounded M changes) as [c [pos le]].
    apply strong_iff_squared, (limit_zero c _ _ lim); intro k; rewrite sub_zero.
    split; [apply inner_nonneg | apply image_le_sqnorm; auto].
  Qed.

  Lemma cluster_points_are_zeros d : maximal_monotone T -> (forall k, T (u k) (M k (d k))) ->
    (fun k => sqnorm (M k) (d k)) ⟶ 0 -> forall z, weak_cluster_point u z -> T z zero.
  Proof.
    intros max graph lim z [φ [up weak]].
    apply (bounded_graph_limit T (fun n => u (φ n)) (fun n => M (φ n) (d (φ n))));
      auto using bounded_subsequence.
    exact (limit_subsequence _ _ φ up (image_vanishes d lim)).
  Qed.

  Lemma opial L : (forall k, lipschitz_inverse (M k) T L) ->
    (forall z, T z zero -> exists l, (fun k => sqnorm (M k) (u k ⊖ z)) ⟶ l) ->
    (forall z, weak_cluster_point u z -> T z zero) -> exists z, T z zero /\ u ⇀ z.
  Proof.
    intros lip distances zeros; destruct (weak_subsequence H u bound) as [z cz].
    exists z; split; [auto |]; apply single_cluster_point; [exact bound |]; intros y cy.
    destruct (distances y (zeros y cy)) as [ly to_y], (distances z (zeros z cz)) as [lz to_z].
    destruct (changes_converge M (y ⊖ z) changes) as [g to_g].
    (* The difference of the two squared distances is affine in u (correction 4). *)
    assert (value : forall x, weak_cluster_point u x -> lz - ly = 2 * ⟨x, g⟩ - ⟨y ⊕ z, g⟩).
    { intros x [φ [up weak]].
      apply (UL_sequence _ _ _ (limit_subsequence _ _ φ up (CV_minus _ _ _ _ to_z to_y))).
      pose proof (limit_subsequence _ _ φ up to_g) as along.
      pose proof (limit_inner _ _ _ _ (bounded_subsequence u φ bound) weak along) as moving.
      pose proof (limit_inner_strong _ _ _ _ (strong_const (y ⊕ z)) along) as fixed.
      apply (limit_ext _ _ _ _ (CV_minus _ _ _ _ (limit_scale 2 _ _ moving) fixed)); trivial.
      intro n; destruct (semi (φ n)) as [sym _]; expand; ring. }
    destruct (changes_bounded M changes) as [c [pos le]].
    apply equal_by_distance; replace 0 with (L * L * c * ⟨g, y ⊖ z⟩).
    - apply (limit_le _ _ _ _ (limit_const _) (limit_scale _ _ _ (strong_weak _ _ to_g (y ⊖ z)))).
      intro k; apply (step_distance T (M k)); auto; apply fixed_point_iff_zero; auto.
    - apply Rmult_eq_0_compat_l; generalize (value y cy) (value z cz); expand; lra.
  Qed.
End Opial.
