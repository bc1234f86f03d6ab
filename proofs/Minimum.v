(** * A strongly convex function attains its minimum; projection, Riesz and adjoints follow *)

From Fejer Require Export Convergence.

Lemma infimum (P : R -> Prop) b : (exists r, P r) -> (forall r, P r -> b <= r) ->
  exists m, (forall r, P r -> m <= r) /\ forall e, 0 < e -> exists r, P r /\ r < m + e.
Proof.
  intros [r0 p0] low; destruct (completeness (fun r => P (- r))) as [m [upper least]].
  - exists (- b); intros r p; apply low in p; lra.
  - exists (- r0); rewrite Ropp_involutive; exact p0.
  - exists (- m); split.
    + intros r p; enough (- r <= m) by lra; apply upper; rewrite Ropp_involutive; exact p.
    + intros e pos; apply NNPP; intro none; enough (m <= m - e) by lra.
      apply least; intros r p; apply Rnot_lt_le; intro; apply none; exists (- r); split;
        [exact p | lra].
Qed.

Lemma nonneg_by_small_steps a b : (forall t, 0 < t < 1 -> 0 <= a + t * b) -> 0 <= a.
Proof.
  intro le; replace a with (a + b * (/ 2 * 0)) by ring.
  apply (limit_le _ _ _ _ (limit_const 0) (CV_plus _ _ _ _ (limit_const a)
    (limit_scale b _ _ (limit_scale (/ 2) _ _ limit_inverse_successor)))).
  intro k; rewrite (Rmult_comm b); apply le; pose proof (inverse_successor_pos k).
  pose proof (pos_INR k); pose proof (Rinv_r (INR k + 1) ltac:(lra)); nra.
Qed.

Section Minimum.
  Context {H : Hilbert} (f : epigraph H) (convex_f : convex_function f).

  (** The first-order condition. *)
  Lemma prox_subgradient t p x : 0 < t -> prox f t p x <-> subdifferential f x (/ t · (p ⊖ x)).
  Proof.
    intro pos; split; intros [r [fx least]]; exists r; (split; [exact fx |]); intros y s fy.
    - enough (0 <= t * (s - r) - ⟨p ⊖ x, y ⊖ x⟩).
      { rewrite inner_scale; apply (Rmult_le_reg_l t _ _ pos); field_simplify; lra. }
      apply (nonneg_by_small_steps _ (⟨y ⊖ x, y ⊖ x⟩ / 2)); intros h range.
      apply (Rmult_le_reg_l h); [lra |].
      generalize (least _ _ (convex_f x r y s h range fx fy)); expand; lra.
    - specialize (least y s fy); rewrite inner_scale in least.
      apply (Rmult_le_compat_l t) in least; [| lra].
      rewrite Rmult_plus_distr_l, <- Rmult_assoc, Rinv_r in least by lra.
      generalize least (inner_nonneg H (y ⊖ x)); expand; lra.
  Qed.

  (** A minimising sequence is Cauchy, by the parallelogram law. *)
  Lemma minimum_attained p b : closed_function f -> (exists x r, f x r) ->
    (forall x r, f x r -> b <= r + ⟨x ⊖ p, x ⊖ p⟩ / 2) ->
    exists x, subdifferential f x (p ⊖ x).
  Proof.
    intros closed_f [x0 [r0 f0]] low; set (q x := ⟨x ⊖ p, x ⊖ p⟩ / 2).
    destruct (infimum (fun v => exists x r, f x r /\ v = r + q x) b) as [m [inf near]];
      [eauto | intros v [x [r [fx ->]]]; apply low, fx |].
    assert (least : forall x r, f x r -> m <= r + q x) by eauto.
    destruct (choice (fun n xr => f (fst xr) (snd xr) /\ snd xr + q (fst xr) < m + / (INR n + 1)))
      as [seq good].
    { intro n; destruct (near _ (inverse_successor_pos n)) as [v [[x [r [fx ->]]] lt]].
      exists (x, r); auto. }
    set (u n := fst (seq n)); set (r n := snd (seq n)).
    change (forall n, f (u n) (r n) /\ r n + q (u n) < m + / (INR n + 1)) in good; clearbody u r.
    destruct (cauchy_converges u (fun n => 8 * / (INR n + 1))) as [x lim].
    { rewrite <- (Rmult_0_r 8); apply limit_scale, limit_inverse_successor. }
    { intros i j le; destruct (good i) as [fi li], (good j) as [fj lj].
      assert (order : / (INR i + 1) <= / (INR j + 1))
        by (apply le_INR in le; pose proof (pos_INR j); apply Rinv_le_contravar; lra).
      generalize (least _ _ (convex_f _ _ _ _ (1 / 2) ltac:(lra) fi fj)) li lj.
      unfold q; expand; lra. }
    assert (values : (fun n => r n + q (u n)) ⟶ m).
    { apply (limit_squeeze 1 _ _ _ limit_inverse_successor); intro n; apply Rabs_between.
      destruct (good n) as [fn lt]; apply least in fn; lra. }
    assert (shifted : converges_strongly (fun n => u n ⊖ p) (x ⊖ p)).
    { apply (strong_squeeze 1 _ _ _ lim); intro n; regroup (u n ⊖ p ⊖ (x ⊖ p)) as (u n ⊖ x); lra. }
    exists x; regroup (p ⊖ x) as (/ 1 · (p ⊖ x)); apply prox_subgradient; [lra |].
    exists (m - q x); split; [| intros y s fy; apply least in fy; unfold q in *; lra].
    apply (closed_f u r); [apply good | exact lim |].
    apply (limit_ext _ _ _ _ (CV_minus _ _ _ _ values
      (limit_scale (/ 2) _ _ (limit_inner_strong _ _ _ _ shifted shifted)))); intros; unfold q; lra.
  Qed.
End Minimum.

Lemma projection : projection_theorem.
Proof.
  intros H C x [y0 c0] convex_C closed_C.
  destruct (minimum_attained (fun y r => C y /\ r = 0)) with (p := x) (b := 0)
    as [p [r [[cp ->] least]]].
  - intros y r z s t range [cy ->] [cz ->]; split; [auto | ring].
  - intros u r y s inside lim values; split; [apply (closed_C u); [apply inside | exact lim] |].
    apply (UL_sequence r _ _ values), (limit_ext _ _ _ _ (limit_const 0)); trivial.
    intro; symmetry; apply inside.
  - eauto.
  - intros y r [_ ->]; pose proof (inner_nonneg H (y ⊖ x)); lra.
  - exists p; split; [exact cp |]; intros y cy; specialize (least y 0 (conj cy eq_refl)); lra.
Qed.

Lemma riesz : riesz_representation.
Proof.
  intros H f c plus times bound.
  assert (minus : forall x y, f (x ⊖ y) = f x - f y)
    by (intros; rewrite sub_as_add, plus, times; ring).
  destruct (minimum_attained (fun x r => r = - f x)) with (p := @zero H) (b := - (c * c / 2))
    as [v [r [-> least]]].
  - intros x r y s t _ -> ->; rewrite plus, !times; ring.
  - intros u r x s values lim lr; apply (UL_sequence r _ _ lr), (limit_squeeze c _ _ _ lim).
    intro k; apply Rabs_between; generalize (bound (u k ⊖ x)) (bound (x ⊖ u k)).
    rewrite values, !minus, (norm_sub_sym x); lra.
  - exists zero; eauto.
  - intros x r ->; rewrite sub_zero, <- norm_squared; specialize (bound x).
    pose proof (Rle_0_sqr (c - ‖x‖)); unfold Rsqr in *; lra.
  - exists v; intro x; generalize (least (v ⊕ x) _ eq_refl) (least (v ⊖ x) _ eq_refl).
    rewrite plus, minus; expand; lra.
Qed.

Lemma adjoint_exists {X Y} (K : X ⊸ Y) : exists K' : Y ⊸ X, adjoint K K'.
Proof.
  destruct (map_bound K) as [c [pos bound]].
  assert (le : forall x y, ⟨K x, y⟩ <= c * ‖y‖ * ‖x‖)
    by (intros x y; pose proof (inner_le _ y _ _ (bound x) (Rle_refl _)); lra).
  destruct (choice (fun y v => forall x, ⟨K x, y⟩ = ⟨v, x⟩)) as [K' rep].
  { intro y; apply (riesz X (fun x => ⟨K x, y⟩) (c * ‖y‖)); auto; intros; expand; ring. }
  assert (lin : linear K')
    by (split; intros; apply inner_separates; intro; distribute; rewrite <- !rep; expand; ring).
  assert (bounded : norm_at_most K' c).
  { intro y; specialize (le (K' y) y); rewrite rep, <- norm_squared in le.
    assert (0 <= c * ‖y‖) by (pose proof (norm_nonneg y); nra); nra. }
  exists (Build_bounded_map _ _ K' lin (ex_intro _ c bounded)); intros x y; cbn.
  rewrite rep; apply inner_sym.
Qed.
