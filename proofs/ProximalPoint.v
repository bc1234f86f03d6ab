(** * The variable metric proximal point algorithm with errors: 2.5, 2.6 and 2.7 *)

From Fejer Require Export Opial.

Lemma sqnorm_perturbed {H} (M : H ⊸ H) c d e : 0 <= c -> norm_at_most M c ->
  Rabs (sqnorm M (d ⊕ e) - sqnorm M d) <= c * (‖e‖ * (2 * ‖d‖ + ‖e‖)).
Proof.
  intros pos bound.
  pose proof (fun x y => proj1 (Rabs_between _ _) (inner_abs_le _ y _ _ (bound x) (Rle_refl _))) as le.
  apply Rabs_between; generalize (le d e) (le e d) (le e e); expand; lra.
Qed.

Section Inexact.
  Context {H : Hilbert} (T : operator H) (M : nat -> H ⊸ H) (L : R) (η : nat -> R) (u e : nat -> H).
  Hypotheses (semi : forall k, semidefinite (M k)) (changes : summable_changes M)
    (lip : forall k, lipschitz_inverse (M k) T L) (mono : forall k, monotone_in (M k) T)
    (sum : summable η) (small : forall k, ‖e k‖ <= η k * (1 + ‖u k‖))
    (step : forall k, proximal_step (M k) T (u k ⊕ e k) (u (S k))).
  Variables (z : H) (solves : T z zero).

  (** The distance is measured after the error is added: only that one controls ‖u(k+1)‖. *)
  Let α k := sqnorm (M k) (u k ⊕ e k ⊖ z).
  Let β k := sqnorm (M k) (u k ⊕ e k ⊖ u (S k)).
  Let d k := u k ⊖ z.

  Let error_effect : exists κ, 0 <= κ /\
    forall k, Rabs (α k - sqnorm (M k) (d k)) <= κ * η k * (1 + ⟨d k, d k⟩).
  Proof.
    destruct (changes_bounded M changes) as [c [pc bound]], (summable_bounded η sum) as [E range].
    set (Z := 1 + ‖z‖); assert (pZ : 1 <= Z) by (pose proof (norm_nonneg z); unfold Z; lra).
    assert (pE : 0 <= E * Z) by (specialize (range O); nra).
    assert (pκ : 0 <= c * Z * (2 + E * Z)) by (repeat apply Rmult_le_pos; lra).
    exists (2 * (c * Z * (2 + E * Z))); split; [lra |]; intro k; specialize (range k).
    unfold α; replace (u k ⊕ e k ⊖ z) with (d k ⊕ e k) by (unfold d; vector_eq).
    eapply Rle_trans; [apply (sqnorm_perturbed _ c); [lra | apply bound] |].
    rewrite <- norm_squared; pose proof (norm_nonneg (d k)) as pD; pose proof (norm_nonneg (e k)).
    assert (size : 1 + ‖u k‖ <= Z * (1 + ‖d k‖))
      by (pose proof (norm_le_distance (u k) z); unfold Z, d in *; nra).
    set (D := ‖d k‖) in *; clearbody D Z; pose proof (norm_nonneg (u k)).
    assert (le : ‖e k‖ <= η k * (Z * (1 + D))) by (specialize (small k); nra).
    apply Rle_trans with (c * (η k * (Z * (1 + D)) * ((2 + E * Z) * (1 + D)))).
    - apply Rmult_le_compat_l, Rmult_le_compat; nra.
    - pose proof (Rmult_le_pos _ _ (Rmult_le_pos _ _ pκ (proj1 range)) (Rle_0_sqr (1 - D))).
      unfold Rsqr in *; lra.
  Qed.

  Let controlled : exists C, 0 <= C /\ forall k, ⟨d (S k), d (S k)⟩ <= C * α k.
  Proof.
    destruct (changes_bounded M changes) as [c [pos bound]]; exists (L * L * c); split; [nra |].
    intro k; apply (step_distance T); auto.
  Qed.

  Let descent : (exists l, α ⟶ l) /\ summable β.
  Proof.
    destruct error_effect as [κ [pκ effect]], controlled as [C [pC control]], changes
      as [m [sm change]].
    set (δ k := m k + κ * η (S k)).
    assert (sd : summable δ) by (apply summable_add; auto using summable_scale, summable_shift).
    apply (quasi_fejer α β (fun k => C * δ k) δ); auto using summable_scale;
      try (intro; apply semi); intro k.
    pose proof (step_descends T (M k) (semi k) _ _ z (mono k) (step k) solves) as fejer.
    fold (α k) (β k) (d (S k)) in fejer.
    pose proof (sqnorm_le _ _ (d (S k)) (change k)) as drift.
    unfold sqnorm in drift at 1; rewrite inner_sub in drift.
    specialize (effect (S k)); apply Rabs_between in effect.
    pose proof (Rmult_le_compat_l _ _ _ (proj1 sd k) (control k)); pose proof (proj1 sm k).
    unfold δ, sqnorm in *; lra.
  Qed.

  Lemma inexact_bounded : bounded_sequence u.
  Proof.
    destruct descent as [[l lim] _], controlled as [C [pC control]].
    destruct (limit_bounded _ _ lim) as [B [pB le]].
    apply (bounded_by_squares u z (⟨d O, d O⟩ + C * B)); intros [| k]; [unfold d; nra |].
    specialize (control k); specialize (le k); apply Rabs_between in le.
    pose proof (inner_nonneg H (d O)); fold (d (S k)); nra.
  Qed.

  Lemma inexact_distance : exists l, (fun k => sqnorm (M k) (u k ⊖ z)) ⟶ l.
  Proof.
    destruct descent as [[l lim] _], error_effect as [κ [pκ effect]].
    destruct (bounded_sub u z inexact_bounded) as [B le]; exists l.
    assert (gap : (fun k => α k - sqnorm (M k) (d k)) ⟶ 0).
    { apply (limit_squeeze (κ * (1 + B * B)) _ _ _ (summable_vanishes η sum)); intro k.
      rewrite Rminus_0_r; specialize (effect k).
      pose proof (Rmult_le_compat_l _ _ _ (Rmult_le_pos _ _ pκ (proj1 sum k)) (squared_le _ _ (le k))).
      unfold d in *; lra. }
    apply (limit_ext _ _ _ _ (CV_minus _ _ _ _ lim gap)); intros; unfold d; ring.
  Qed.

  Lemma inexact_residuals : summable (fun k => sqnorm (M k) (u k ⊕ e k ⊖ u (S k))).
  Proof. apply descent. Qed.

  Lemma inexact_steps : summable (fun k => sqnorm (M k) (u (S k) ⊖ u k)).
  Proof.
    destruct inexact_bounded as [B le], (changes_bounded M changes) as [c [pc bound]].
    destruct (summable_bounded η sum) as [E range].
    assert (errors : summable (fun k => sqnorm (M k) (e k))).
    { apply (summable_le (c * ((1 + B) * (E * (1 + B)))) _ _ sum); intro k; split; [apply semi |].
      specialize (range k); specialize (le k); specialize (small k); pose proof (norm_nonneg (u k)).
      assert (near : ‖e k‖ <= η k * (1 + B)) by nra.
      assert (far : ‖e k‖ <= E * (1 + B)) by nra.
      pose proof (inner_le _ _ _ _ (norm_map_le _ c _ _ (bound k) ltac:(lra) near) far).
      unfold sqnorm; lra. }
    apply (summable_le 2 _ _ (summable_add _ _ inexact_residuals errors)); intro k.
    destruct (semi k) as [_ pos]; split; [apply pos |].
    generalize (pos (u k ⊕ 2 · e k ⊖ u (S k))); expand; lra.
  Qed.
End Inexact.

Section Theorems.
  Context {H : Hilbert} (T : operator H) (M : nat -> H ⊸ H) (u : nat -> H).
  Hypotheses (metric : variable_metric T M) (iteration : inexact_iteration T M u).

  Let semi k : semidefinite (M k).
  Proof. apply metric. Qed.

  Lemma inexact_fejer : (forall k, monotone_in (M k) T) ->
    bounded_sequence u /\
    (forall z, T z zero -> exists l, (fun k => sqnorm (M k) (u k ⊖ z)) ⟶ l) /\
    summable (fun k => sqnorm (M k) (u (S k) ⊖ u k)) /\
    exists r, (forall k, T (u (S k)) (M k (r k))) /\ summable (fun k => sqnorm (M k) (r k)).
  Proof.
    intro mono; destruct metric as [[z solves] [_ [changes [L lip]]]], iteration as [η [sum steps]].
    destruct (choice _ steps) as [e both].
    pose proof (fun k => proj1 (both k)) as small; pose proof (fun k => proj2 (both k)) as step.
    split; [| split; [| split]].
    - eapply (inexact_bounded T M L η u e); eassumption.
    - apply (inexact_distance T M L η u e); assumption.
    - eapply (inexact_steps T M L η u e); eassumption.
    - exists (fun k => u k ⊕ e k ⊖ u (S k)); split; [intro; rewrite map_sub; apply step |].
      eapply (inexact_residuals T M L η u e); eassumption.
  Qed.

  Lemma converges_if_clusters_solve : (forall k, monotone_in (M k) T) ->
    (forall z, weak_cluster_point u z -> T z zero) -> exists z, T z zero /\ u ⇀ z.
  Proof.
    intro mono; destruct (inexact_fejer mono) as [bound [distances _]].
    destruct metric as [_ [_ [changes [L lip]]]];
    apply (opial T M u semi changes bound L lip distances).
  Qed.

  Lemma inexact_converges : maximal_monotone T -> bounded_sequence u /\ exists z, T z zero /\ u ⇀ z.
  Proof.
    intro max; pose proof (fun k => monotone_in_metric T (M k) (semi k) (proj1 max)) as mono.
    destruct (inexact_fejer mono) as [bound [_ [_ [r [graph sum]]]]]; split; [exact bound |].
    apply (converges_if_clusters_solve mono); intros z [φ [up weak]].
    apply (cluster_points_are_zeros T M (fun k => u (S k)) semi ltac:(apply metric)
      (bounded_subsequence u S bound) r max graph (summable_vanishes _ sum)).
    assert (positive : forall n, S (pred (φ (S n))) = φ (S n)) by (intro n; specialize (up n); lia).
    exists (fun n => pred (φ (S n))); split.
    - intro n; generalize (up n) (up (S n)); lia.
    - apply weak_shift in weak; apply (weak_ext _ _ _ weak); intro n; rewrite positive; reflexivity.
  Qed.
End Theorems.

Lemma exact_is_inexact {H} (T : operator H) (M : nat -> H ⊸ H) u :
  (forall k, proximal_step (M k) T (u k) (u (S k))) -> inexact_iteration T M u.
Proof.
  intro step; exists (fun _ => 0); split; [exact summable_zero |]; intro k; exists zero.
  split; [rewrite norm_zero; lra | same_point (step k)].
Qed.

Lemma bounded_with_summable_steps : lemma_2_5.
Proof.
  intros H T M u metric mono iteration.
  destruct (inexact_fejer T M u metric iteration mono) as [bound [distances [steps _]]].
  split; [exact bound |]; split; [| exact steps]; intros z solves.
  destruct (distances z solves) as [l lim]; exists (sqrt l); apply limit_sqrt; [| exact lim].
  intro k; apply metric.
Qed.

Lemma proximal_point_converges : corollary_2_7.
Proof.
  intros H T M u max metric step.
  exact (proj2 (inexact_converges T M u metric (exact_is_inexact T M u step) max)).
Qed.
