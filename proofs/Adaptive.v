(** * The adaptive rule gives valid stepsizes, so the paper's algorithm converges *)

From Fejer Require Export PrimalDual.

Lemma summable_variation_converges t :
  summable (fun k => Rabs (t (S k) - t k)) -> exists l, t ⟶ l.
Proof.
  intro sum; destruct (@summable_steps_converge line t _ sum) as [l lim].
  - intro k; rewrite line_norm; cbn; lra.
  - exists l; apply (limit_squeeze 1 _ _ _ lim); intro k; rewrite line_norm; cbn; lra.
Qed.

(** A stepsize whose factors are within a summable distance of 1 and bounded away from 0. *)
Section Factors.
  Variables (t factor m : nat -> R) (a : R) (cap : option R).
  Hypotheses (sum : summable m) (pa : 0 < a) (low : forall k, a <= factor k)
    (near : forall k, Rabs (factor k - 1) <= m k) (first : 0 < t O)
    (pcap : forall c, cap = Some c -> 0 < c)
    (step : forall k, t (S k) = match cap with Some c => Rmin c (factor k * t k) |
      None => factor k * t k end).

  Let step_cases k :
    t (S k) <= factor k * t k /\ (t (S k) = factor k * t k \/ cap = Some (t (S k))) /\
    forall c, cap = Some c -> t (S k) <= c.
  Proof.
    rewrite step; destruct cap as [c |]; [unfold Rmin; destruct (Rle_dec c _) |];
      repeat split; auto; try lra; intros ? [= <-]; lra.
  Qed.

  Let positive k : 0 < t k.
  Proof.
    induction k; [exact first |]; destruct (step_cases k) as [_ [[-> | capped] _]]; [| auto].
    specialize (low k); nra.
  Qed.

  Let bounded_above : exists B, forall k, t k <= B.
  Proof.
    apply (discrete_gronwall t m _ (fun k => Rlt_le _ _ (positive k)) sum summable_zero); intro k.
    generalize (proj1 (step_cases k)) (positive k) (proj1 (Rabs_between _ _) (near k)); nra.
  Qed.

  (** Gronwall again, for the larger of 1 / t and 1 / cap. *)
  Lemma factors_bounded_below : exists c, 0 < c /\ forall k, c <= t k.
  Proof.
    set (floor := match cap with Some c => / c | None => 0 end); set (α k := Rmax floor (/ t k)).
    pose proof (fun k => Rinv_0_lt_compat _ (positive k)) as inv;
    pose proof (Rinv_0_lt_compat a pa) as ia.
    assert (above : forall k, floor <= α k /\ / t k <= α k)
      by (split; [apply Rmax_l | apply Rmax_r]).
    destruct (discrete_gronwall α (fun k => / a * m k) (fun _ => 0)) as [B le];
      [intro k; generalize (above k) (inv k); lra | apply summable_scale; [lra | exact sum] |
       exact summable_zero | |].
    - intro k; specialize (above k); specialize (inv k); specialize (low k).
      assert (gain : 0 <= / a * m k) by (pose proof (proj1 sum k); nra).
      assert (same : floor <= (1 + / a * m k) * α k + 0) by nra; apply Rmax_lub; [exact same |].
      destruct (step_cases k) as [_ [[-> | capped] _]];
        [| unfold floor in same; rewrite capped in same; exact same].
      rewrite Rinv_mult, Rplus_0_r; assert (pf : 0 < / factor k) by (apply Rinv_0_lt_compat; lra).
      apply Rmult_le_compat; try lra.
      replace (/ factor k) with (1 + / factor k * (1 - factor k)) by (field; lra).
      generalize (Rinv_le_contravar _ _ pa low) (proj1 (Rabs_between _ _) (near k)); nra.
    - assert (pB : 0 < B) by (generalize (le O) (above O) (inv O); lra).
      exists (/ B); split; [apply Rinv_0_lt_compat, pB |]; intro k; rewrite <- (Rinv_inv (t k)).
      apply Rinv_le_contravar; [apply inv | generalize (le k) (above k); lra].
  Qed.

  (** Only the first step can start above the cap. After it, capping shortens a change. *)
  Let variation : summable (fun k => Rabs (t (S k) - t k)).
  Proof.
    destruct bounded_above as [B le]; apply summable_unshift; [apply Rabs_pos |].
    apply (summable_le B _ _ (summable_shift m sum)); intro k; split; [apply Rabs_pos |].
    generalize (le (S k)) (positive (S k)) (proj1 (Rabs_between _ _) (near (S k))); intros.
    assert (- (B * m (S k)) <= factor (S k) * t (S k) - t (S k) <= B * m (S k)) by nra.
    apply Rabs_between; destruct (step_cases (S k)) as [below [[-> | capped] _]]; [lra |].
    apply (step_cases k) in capped; lra.
  Qed.

  Lemma factors_stepsizes : stepsizes t.
  Proof.
    split; [exact positive |]; split; [| exact variation].
    destruct factors_bounded_below as [c [pc le]], (summable_variation_converges t variation)
      as [l lim].
    exists l; split; [| exact lim]; pose proof (limit_le _ _ _ _ (limit_const c) lim le); lra.
  Qed.
End Factors.

Lemma adaptive_valid : adaptive_stepsizes.
Proof.
  intros H x p t [a [b [ω [cap [safe [sum [weight [pcap [first rule]]]]]]]]].
  destruct (choice _ rule) as [r ratio]; set (factor k := 1 - ω k + ω k * r k).
  assert (floor : 0 < Rmin a 1 <= a /\ Rmin a 1 <= 1) by (unfold Rmin; destruct (Rle_dec a 1); lra).
  assert (range : forall k, Rmin a 1 <= r k <= b + 1).
  { intro k; destruct (ratio k) as [[[_ ->] | [-> | ->]] _]; try lra.
    generalize (‖x k‖ / ‖p k ⊖ x k‖); intro v; pose proof (Rmin_l b v).
    unfold Rmax; destruct (Rle_dec a (Rmin b v)); lra. }
  assert (low : forall k, Rmin a 1 <= factor k)
    by (intro k; generalize (range k) (weight k) (proj1 sum k); unfold factor; nra).
  assert (near : forall k, Rabs (factor k - 1) <= (b + 1) * ω k)
    by (intro k; apply Rabs_between; generalize (range k) (proj1 sum k); unfold factor; nra).
  pose proof (summable_scale (b + 1) ω ltac:(lra) sum) as budget.
  split; [eapply factors_stepsizes | eapply factors_bounded_below];
    try exact budget; try exact low; try exact near; try exact pcap; try lra; apply ratio.
Qed.

Lemma adaptive_converges : adaptive_convergence.
Proof.
  intros X Y f g K K' t s p q x y solvable rule_t rule_s step.
  apply adaptive_valid in rule_t as [vt _]; apply adaptive_valid in rule_s as [vs _].
  exact (proj1 (primal_dual_converges X Y f g K K' t s p q x y solvable vt vs step)).
Qed.
