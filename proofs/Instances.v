(** * The theorems are not vacuous

    Minimise |x| + (x − 3)² / 2 on the line, whose solution is 2. The operator A = ∂|·| is
    set valued, the stepsizes t(k) = 1 + 2⁻ᵏ change at every step, and every metric
    M(k) = [1/t(k), −1; −1, t(k)] is singular. From any start the iterates exist and converge. *)

From Fejer Require Import PrimalDual.

Definition sign : operator line := fun x v => -1 <= v <= 1 /\ (0 < x -> v = 1) /\ (x < 0 -> v = -1).
Definition pull : operator line := fun x v => v = x - 3.
Definition stepsize k := 1 + (1 / 2) ^ k.
Definition saddle := splitting_operator sign pull.
Definition metric k := @splitting_metric line (scalar_map (stepsize k)) (scalar_map (/ stepsize k)).

Lemma sign_maximal : maximal_monotone sign.
Proof.
  apply onto_maximal; unfold sign; cbn.
  - intros x v y w gx gy; cbn in *; destruct (Rtotal_order x y) as [lt | [-> | gt]];
      [assert (v <= w) by lra | | assert (w <= v) by lra]; nra.
  - intro w; destruct (Rle_dec w (-1)); [exists (w + 1); lra |].
    destruct (Rle_dec w 1); [exists 0 | exists (w - 1)]; lra.
Qed.

Lemma pull_maximal : maximal_monotone pull.
Proof.
  apply onto_maximal; unfold pull; cbn.
  - intros x v y w -> ->; cbn; pose proof (Rle_0_sqr (x - y)); unfold Rsqr in *; lra.
  - intro w; exists ((w + 3) / 2); lra.
Qed.

Lemma only_solution (x b : line) : sign x (-1 · b) /\ pull x b <-> x = 2 /\ b = -1.
Proof. unfold sign, pull; cbn in *; lra. Qed.

Lemma has_solution : exists z, zero_of_sum sign pull z.
Proof. exists 2; apply zero_of_sum_iff; exists (-1); apply only_solution; auto. Qed.

Lemma stepsize_decreases k : 1 < stepsize (S k) < stepsize k.
Proof. unfold stepsize; cbn; pose proof (pow_lt (1 / 2) k); lra. Qed.

Lemma stepsize_valid : stepsizes stepsize.
Proof.
  split; [intro k; pose proof (stepsize_decreases k); lra |]; split.
  - exists (1 + 0); split; [lra |]; apply CV_plus; [apply limit_const | apply limit_power; lra].
  - apply (summable_le 1 _ _ (summable_geometric (1 / 2) ltac:(lra))); intro k.
    pose proof (stepsize_decreases k); rewrite Rabs_left; unfold stepsize in *; lra.
Qed.

Lemma weak_on_line (u : nat -> line) l : u ⇀ l -> u ⟶ l.
Proof. intro weak; apply (limit_ext _ _ _ _ (weak 1)); intros; cbn; ring. Qed.

Lemma metric_valid : variable_metric saddle metric.
Proof.
  pose proof (scalar_preconditioners line _ stepsize_valid) as valid.
  assert (range : forall k, 1 < stepsize k <= 2).
  { induction k as [| k]; [unfold stepsize; cbn | pose proof (stepsize_decreases k)]; lra. }
  assert (inv : forall k, @inverse_maps line (scalar_map (stepsize k)) (scalar_map (/ stepsize k)))
    by (intros k x; specialize (range k); split; vector_eq).
  assert (above : forall k, @norm_at_most line line (scalar_map (stepsize k)) 2).
  { intros k x; cbn [apply scalar_map]; rewrite norm_scale.
    specialize (range k); rewrite Rabs_pos_eq; pose proof (norm_nonneg x); nra. }
  assert (below : forall k, @norm_at_most line line (scalar_map (/ stepsize k)) 2).
  { intros k x; cbn [apply scalar_map]; rewrite norm_scale; specialize (range k).
    assert (0 < / stepsize k <= / 1)
      by (split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra).
    rewrite Rabs_pos_eq; pose proof (norm_nonneg x); nra. }
  pose proof valid as [_ [Δ' [c each]]]; split; [| split; [| split]].
  - exists ((2, -1) : product line line); apply splitting_zero, only_solution; auto.
  - intro k; apply (splitting_admissible _ _ sign_maximal pull_maximal _ _ 2); trivial;
      [apply each | lra].
  - apply (splitting_changes _ valid _ 2); trivial; lra.
  - exists (2 * 2 * (1 + 2)); intro k.
    apply (splitting_lipschitz _ _ sign_maximal pull_maximal); trivial; [apply each | lra].
Qed.

Theorem instance_is_degenerate :
  (sign 0 (-1) /\ sign 0 1) /\ (saddle (0, 0) (-1, 3) /\ saddle (0, 0) (1, 3)) /\
  (forall k, metric k (stepsize k, 1) = zero) /\ (forall k, metric (S k) (0, 1) <> metric k (0, 1)).
Proof.
  unfold saddle, splitting_operator, sign, pull; split; [lra |]; split; [cbn; lra |].
  split; intro k; pose proof (stepsize_decreases k).
  - cbn; f_equal; field; lra.
  - intro same; apply (f_equal snd) in same; cbn in same; lra.
Qed.

Theorem corollary_2_7_instance : forall start, exists u,
  u O = start /\ (forall k, proximal_step (metric k) saddle (u k) (u (S k))) /\
  (fun k => fst (u k)) ⟶ 2 /\ (fun k => snd (u k)) ⟶ -1.
Proof.
  intro start; destruct (run_exists (fun k => proximal_step (metric k) saddle) start)
    as [u [first step]].
  { intros k a; destruct (proj2 (proj1 (proj2 metric_valid) k) a) as [b [next _]]; eauto. }
  destruct (proximal_point_converges _ saddle metric u
    (splitting_maximal _ _ sign_maximal pull_maximal) metric_valid step) as [z [solves weak]].
  apply splitting_zero, only_solution in solves as [<- <-]; apply weak_components in weak
    as [wx wy].
  exists u; auto using weak_on_line.
Qed.

Theorem proposition_3_2_instance : forall start : line, exists w x,
  w O = start /\ (forall k, step_in_w sign pull (scale (stepsize k)) (w k) (x k) (w (S k))) /\ x ⟶ 2.
Proof.
  intro start; pose proof (scalar_preconditioners line _ stepsize_valid) as valid.
  destruct (run_exists (fun k w w' => exists x, step_in_w sign pull (scale (stepsize k)) w x w') start)
    as [w [first steps]].
  { intros k w; destruct valid as [_ [Δ' [c each]]], (each k) as [semi [inv _]].
    destruct (resolvent_defined line sign _ _ w sign_maximal semi inv) as [x [jx _]].
    destruct (resolvent_defined line pull _ _ (2 · x ⊖ w) pull_maximal semi inv) as [z [jz _]].
    exists (w ⊕ z ⊖ x), x; split; [exact jx | exists z; auto]. }
  destruct (choice _ steps) as [x step].
  destruct (w_converges line sign pull _ w x sign_maximal pull_maximal has_solution valid step)
    as [[z [solves weak]] _].
  apply zero_of_sum_iff in solves as [b solves]; apply only_solution in solves as [-> _].
  exists w, x; auto using weak_on_line.
Qed.

Theorem proposition_3_2_keeping_pair_instance : forall x0 y0 : line, exists x y,
  x O = x0 /\ y O = y0 /\
  (forall k, step_in_pair sign pull (scale (stepsize k)) (x k) (y k) (x (S k)) (y (S k))) /\
  x ⟶ 2 /\ y ⟶ -1.
Proof.
  intros x0 y0; destruct (corollary_2_7_instance (x0, y0)) as [u [first [proximal _]]].
  set (x k := fst (u k)); set (y k := snd (u k)).
  assert (step : forall k, step_in_pair sign pull (scale (stepsize k)) (x k) (y k) (x (S k)) (y (S k))).
  { intro k; apply (splitting_step sign pull (scalar_map (stepsize k)) (scalar_map (/ stepsize k)));
      [| exact (proximal k)].
    intro v; pose proof (stepsize_decreases k); split; vector_eq. }
  destruct (pair_converges line sign pull _ x y sign_maximal pull_maximal has_solution
    (scalar_preconditioners line _ stepsize_valid) step) as [z [b [ga [gb [wx wy]]]]].
  destruct (proj1 (only_solution z b) (conj ga gb)) as [-> ->].
  exists x, y; split; [exact (f_equal fst first) |]; split; [exact (f_equal snd first) |].
  auto using weak_on_line.
Qed.
