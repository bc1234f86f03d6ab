(** * Douglas–Rachford with a varying preconditioner: 3.2 and 3.3, in both readings *)

From Fejer Require Export DouglasRachford ProximalPoint.

Section Varying.
  Context {H : Hilbert} (A B : operator H) (Δ : nat -> H ⊸ H).
  Hypotheses (maxA : maximal_monotone A) (maxB : maximal_monotone B)
    (solvable : exists z, zero_of_sum A B z) (valid : preconditioners Δ).
  Local Notation T := (splitting_operator A B).

  (** Δ'(k+1) − Δ'(k) = Δ'(k+1) (Δ(k) − Δ(k+1)) Δ'(k): nothing has to commute (correction 8). *)
  Lemma splitting_changes (Δ' : nat -> H ⊸ H) c : 0 <= c ->
    (forall k, inverse_maps (Δ k) (Δ' k)) -> (forall k, norm_at_most (Δ' k) c) ->
    summable_changes (fun k => splitting_metric (Δ k) (Δ' k)).
  Proof.
    intros pos inv bound; destruct valid as [[m [sum change]] _].
    exists (fun k => (c * c + 1) * m k); split; [apply summable_scale; [nra | exact sum] |].
    intros k u; pose proof (inv k) as now; pose proof (inv (S k)) as next.
    pose proof (fun x a => norm_map_le _ _ x a (change k) (proj1 sum k)) as moved; cbn in moved.
    eapply Rle_trans; [apply (norm_pair_le _ (c * (m k * (c * ‖u‖))) (m k * ‖u‖)) | lra].
    - replace (fst _) with (Δ' (S k) (Δ k (Δ' k (fst u)) ⊖ Δ (S k) (Δ' k (fst u)))) by vector_eq.
      apply norm_map_le; trivial; rewrite norm_sub_sym; apply moved, norm_map_le, norm_fst; trivial.
    - replace (snd _) with (Δ (S k) (snd u) ⊖ Δ k (snd u)) by vector_eq; apply moved, norm_snd.
  Qed.

  Lemma splitting_variable_metric : exists Δ' : nat -> H ⊸ H,
    (forall k, inverse_maps (Δ k) (Δ' k)) /\
    variable_metric T (fun k => splitting_metric (Δ k) (Δ' k)).
  Proof.
    destruct valid as [changes [Δ' [b each]]], (changes_bounded Δ changes) as [a [pa bound]].
    set (c := a + Rabs b); pose proof (Rabs_pos b); pose proof (Rle_abs b).
    assert (pos : 0 < c) by (unfold c; lra).
    assert (above : forall k, norm_at_most (Δ k) c)
      by (intros k x; generalize (bound k x) (norm_nonneg x); unfold c; nra).
    assert (below : forall k, norm_at_most (Δ' k) c)
      by (intros k x; generalize (proj2 (proj2 (each k)) x) (norm_nonneg x); unfold c; nra).
    exists Δ'; split; [apply each |]; split; [| split; [| split]].
    - destruct solvable as [z solves]; apply zero_of_sum_iff in solves as [y solves].
      exists (z, y); apply splitting_zero, solves.
    - intro k; apply (splitting_admissible A B maxA maxB _ _ c); trivial; apply each.
    - apply (splitting_changes Δ' c); [lra | apply each | exact below].
    - exists (2 * c * (1 + c)); intro k; apply splitting_lipschitz; trivial; apply each.
  Qed.

  (** Each step may start from a point that is off by a summable multiple of ‖y‖. *)
  Lemma perturbed_pair_converges (x y : nat -> H) η : summable η ->
    (forall k, exists e, ‖e‖ <= η k * ‖y k‖ /\
       step_in_pair A B (Δ k) (x k ⊕ e) (y k) (x (S k)) (y (S k))) ->
    bounded_sequence y /\ exists z b, A z (-1 · b) /\ B z b /\ x ⇀ z /\ y ⇀ b.
  Proof.
    intros sum step; destruct splitting_variable_metric as [Δ' [inv metric]].
    destruct (inexact_converges T _ (fun k => (x k, y k)) metric) as [[C bound] [u [solves weak]]].
    - exists η; split; [exact sum |]; intro k; destruct (step k) as [e [small next]].
      exists (e, zero); split.
      + eapply Rle_trans; [apply norm_pair_le; [exact small | right; apply norm_zero] |].
        generalize (norm_snd (x k, y k)) (proj1 sum k); cbn [snd]; nra.
      + apply (splitting_step A B _ _ (inv k)) in next; same_point next.
    - apply splitting_maximal; assumption.
    - split; [exists C; intro k; exact (Rle_trans _ _ _ (norm_snd (x k, y k)) (bound k)) |].
      apply splitting_zero in solves; apply weak_components in weak; exists (fst u), (snd u); tauto.
  Qed.
End Varying.

Lemma pair_converges : proposition_3_2_keeping_pair.
Proof.
  intros H A B Δ x y maxA maxB solvable valid step.
  apply (perturbed_pair_converges A B Δ maxA maxB solvable valid x y _ summable_zero); intro k.
  exists zero; rewrite norm_zero; regroup (x k ⊕ zero) as (x k); split; [lra | apply step].
Qed.

Lemma preconditioners_shift {H} (Δ : nat -> H ⊸ H) :
  preconditioners Δ -> preconditioners (fun k => Δ (S k)).
Proof.
  intros [changes [Δ' [c each]]]; split; [apply changes_shift, changes |].
  exists (fun k => Δ' (S k)), c; auto.
Qed.

(** Keeping w moves x by (Δ(k+1) − Δ(k)) y, which is such an error. *)
Lemma w_converges : proposition_3_2_keeping_w.
Proof.
  intros H A B Δ w x maxA maxB solvable valid step.
  destruct (choice _ (fun k => proj1 (step_in_w_dual _ _ _ _ _ _) (step k))) as [y dual].
  pose proof valid as [changes [Δ' [c each]]]; pose proof changes as [m [sum change]].
  destruct (perturbed_pair_converges A B _ maxA maxB solvable (preconditioners_shift Δ valid) x y m sum)
    as [[C bound] [z [b [ga [gb [to_z to_b]]]]]].
  { intro k; exists (Δ (S k) (y k) ⊖ Δ k (y k)); split; [apply change |]; unfold step_in_pair.
    regroup (x k ⊕ (Δ (S k) (y k) ⊖ Δ k (y k)) ⊖ Δ (S k) (y k)) as (x k ⊖ Δ k (y k)).
    rewrite <- (proj2 (dual k)); apply dual. }
  split; [exists z; rewrite zero_of_sum_iff; eauto |].
  destruct (changes_bounded Δ changes) as [a [pa above]].
  destruct (weak_limit_exists (fun k => Δ k (y k)) (a * C)) as [l to_l].
  - intro k; apply norm_map_le; [trivial | lra | trivial].
  - intro v; destruct (changes_converge Δ v changes) as [g to_g]; exists ⟨b, g⟩.
    apply (limit_ext _ _ _ _ (limit_inner _ _ _ _ (ex_intro _ C bound) to_b to_g)); trivial.
    intro k; symmetry; apply each.
  - exists (z ⊖ l); apply weak_shift, (weak_ext _ _ _ (weak_sub _ _ _ _ to_z to_l)).
    intro k; symmetry; apply dual.
Qed.

(** ** Scalar stepsizes *)

Lemma stepsizes_inverse_bounded t : stepsizes t -> exists c, forall k, Rabs (/ t k) <= c.
Proof.
  intros [pos [[l [pl lim]] _]].
  destruct (limit_bounded (fun k => / t k) (/ l)) as [c [_ le]]; [| eauto].
  apply (continuity_seq Rinv); [| exact lim].
  apply (continuity_pt_inv id); [apply derivable_continuous_pt, derivable_pt_id | unfold id; lra].
Qed.

Lemma scalar_preconditioners H t : stepsizes t -> preconditioners (fun k => @scalar_map H (t k)).
Proof.
  intro valid; destruct (stepsizes_inverse_bounded t valid) as [c le], valid as [pos [_ sum]];
  split.
  - eexists; split; [exact sum |]; intros k x; cbn.
    regroup (t (S k) · x ⊖ t k · x) as ((t (S k) - t k) · x); rewrite norm_scale; lra.
  - exists (fun k => scalar_map (/ t k)), c; intro k; specialize (pos k); repeat split;
    try vector_eq.
    + intros x y; expand; ring.
    + intro x; expand; pose proof (inner_nonneg H x); nra.
    + intro x; cbn; rewrite norm_scale; apply Rmult_le_compat_r; auto using norm_nonneg.
Qed.

Lemma scalar_w_converges : corollary_3_3_keeping_w.
Proof.
  intros H A B t w x maxA maxB solvable valid.
  exact (w_converges H A B _ w x maxA maxB solvable (scalar_preconditioners H t valid)).
Qed.

Lemma scalar_pair_converges : corollary_3_3_keeping_pair.
Proof.
  intros H A B t x y maxA maxB solvable valid.
  exact (pair_converges H A B _ x y maxA maxB solvable (scalar_preconditioners H t valid)).
Qed.
