(** * The square root of a semidefinite map, and Proposition 2.3 *)

From Fejer Require Export Spaces.

(** For a self-adjoint B of norm at most 1, the iteration Y ← (B + Y²) / 2 converges to a Y
    with (I − Y)² = I − B. Its steps are bounded by those of y ← (1 + y²) / 2. *)
Section Iteration.
  Context {H : Hilbert} (B : H ⊸ H) (sym : adjoint B B) (contraction : norm_at_most B 1).

  Fixpoint root_majorant n := match n with
    | O => 0 | S k => (1 + root_majorant k * root_majorant k) / 2 end.
  Fixpoint root_iterate n : H ⊸ H := match n with
    | O => zero_map
    | S k => scale_map (1 / 2) (add_maps B (compose_maps (root_iterate k) (root_iterate k))) end.
  Local Notation y := root_majorant.
  Local Notation Y := root_iterate.

  Let majorant_range n : 0 <= y n <= 1.
  Proof. induction n; cbn; nra. Qed.

  Let majorant_grows n : 0 <= y (S n) - y n.
  Proof. cbn; pose proof (Rle_0_sqr (1 - y n)); unfold Rsqr in *; lra. Qed.

  Let iterate_sym n : adjoint (Y n) (Y n).
  Proof.
    induction n as [| n IH]; intros a b; cbn; distribute; [reflexivity |].
    rewrite (sym a), (IH (Y n a)), (IH a); reflexivity.
  Qed.

  Let half_sum (a b : H) r s : ‖a‖ <= r -> ‖b‖ <= s -> ‖1 / 2 · (a ⊕ b)‖ <= (r + s) / 2.
  Proof.
    intros la lb; rewrite norm_scale, Rabs_pos_eq by lra; pose proof (norm_add_le _ _ _ _ la lb);
    lra.
  Qed.

  Let iterate_bound n : norm_at_most (Y n) (y n).
  Proof.
    induction n as [| n IH]; intro x; cbn; [rewrite norm_zero; lra |].
    pose proof (half_sum _ _ _ _ (contraction x)
      (norm_map_le _ _ _ _ IH (proj1 (majorant_range n)) (IH x))); lra.
  Qed.

  Let iterate_step n : norm_at_most (fun x => Y (S n) x ⊖ Y n x) (y (S n) - y n).
  Proof.
    induction n as [| n IH]; intro x.
    - generalize (iterate_bound 1%nat x); cbn; rewrite sub_zero; lra.
    - replace (Y (S (S n)) x ⊖ Y (S n) x) with
        (1 / 2 · (Y (S n) (Y (S n) x ⊖ Y n x) ⊕ (Y (S n) (Y n x) ⊖ Y n (Y n x))))
        by (rewrite map_sub; vector_eq).
      eapply Rle_trans; [apply half_sum |].
      + exact (norm_map_le _ _ _ _ (iterate_bound (S n)) (proj1 (majorant_range _)) (IH x)).
      + exact (norm_map_le _ _ _ _ IH (majorant_grows n) (iterate_bound n x)).
      + cbn; lra.
  Qed.

  Let iterate_changes : summable_changes Y.
  Proof.
    exists (fun n => y (S n) - y n); repeat split; trivial; exists 1; intro n.
    replace (partial_sum _ n) with (y n); [apply majorant_range |].
    induction n as [| n IH]; cbn [partial_sum]; [reflexivity | rewrite <- IH; ring].
  Qed.

  Lemma root_of_complement : exists S : H ⊸ H, adjoint S S /\ forall x, S (S x) = x ⊖ B x.
  Proof.
    destruct (choice _ (fun x => changes_converge Y x iterate_changes)) as [Z lim].
    pose proof (fun x => strong_weak _ _ (lim x)) as weak.
    assert (symZ : adjoint Z Z).
    { intros a b; apply (UL_sequence _ _ _ (weak a b)), (limit_ext _ _ _ _ (weak b a)); intros;
        [rewrite iterate_sym |]; apply inner_sym. }
    assert (lin : linear Z)
      by (split; intros; apply inner_separates; intro; rewrite symZ; expand; ring).
    assert (bound : norm_at_most Z 1).
    { intro x; enough (le : ⟨Z x, Z x⟩ <= ‖x‖ * ‖Z x‖)
        by (rewrite <- norm_squared in le; pose proof (norm_nonneg x); nra).
      apply (limit_le _ _ _ _ (weak x (Z x)) (limit_const _)); intro n; apply inner_le; [| lra].
      pose proof (iterate_bound n x); pose proof (majorant_range n); pose proof (norm_nonneg x);
        nra. }
    assert (fixed : forall a b, ⟨Z a, b⟩ = 1 / 2 * (⟨B a, b⟩ + ⟨Z a, Z b⟩)).
    { intros a b; apply (UL_sequence _ _ _ (proj2 (limit_shift _ _) (weak a b))).
      apply (limit_ext _ _ _ _ (limit_scale (1 / 2) _ _ (CV_plus _ _ _ _ (limit_const ⟨B a, b⟩)
        (limit_inner_strong _ _ _ _ (lim a) (lim b))))); trivial.
      intro n; cbn; distribute; rewrite (iterate_sym n (Y n a)); reflexivity. }
    exists (add_maps (scalar_map 1) (scale_map (-1) (Build_bounded_map _ _ Z lin
      (ex_intro _ 1 bound)))).
    split; [intros a b; expand; ring |]; intro x; apply inner_separates; intro b; cbn.
    rewrite (proj1 lin), !(proj2 lin); generalize (fixed x b); expand; lra.
  Qed.
End Iteration.

Lemma square_root {H} (M : H ⊸ H) :
  semidefinite M -> exists S : H ⊸ H, adjoint S S /\ forall x, S (S x) = M x.
Proof.
  intro semi; destruct (map_bound M) as [c [pc bound]]; pose proof semi as [sym pos].
  pose proof (Rinv_0_lt_compat c pc) as inv.
  destruct (root_of_complement (add_maps (scalar_map 1) (scale_map (- / c) M)))
    as [S [symS square]].
  - intros a b; expand; ring.
  - intro x; rewrite Rmult_1_l; apply sqrt_le_1_alt.
    pose proof (Rmult_le_compat_l (/ c * / c) _ _ ltac:(nra) (image_le_sqnorm M c x semi pc bound)) as le.
    replace (/ c * / c * (c * sqnorm M x)) with (/ c * sqnorm M x) in le by (field; lra).
    generalize le (Rmult_le_pos _ _ (Rlt_le _ _ inv) (pos x)); expand; lra.
  - exists (scale_map (sqrt c) S); split; [intros a b; expand; ring |]; intro x; cbn.
    rewrite map_scale, square; apply inner_separates; intro; expand.
    rewrite <- Rmult_assoc, sqrt_sqrt by lra; field; lra.
Qed.

(** ** The closure of the range of a map, as a Hilbert space *)
Section RangeClosure.
  Context {H : Hilbert} (S : H ⊸ H).

  Definition near_range (y : H) := exists u, converges_strongly (fun k => S (u k)) y.

  Lemma near_range_image x : near_range (S x).
  Proof. exists (fun _ => x); apply strong_const. Qed.

  Lemma near_range_zero : near_range zero.
  Proof. rewrite <- (map_zero S); apply near_range_image. Qed.

  Lemma near_range_scale a x : near_range x -> near_range (a · x).
  Proof.
    intros [u lim]; exists (fun k => a · u k); apply (strong_squeeze (Rabs a) _ _ _ lim); intro k.
    regroup (S (a · u k) ⊖ a · x) as (a · (S (u k) ⊖ x)); rewrite norm_scale; lra.
  Qed.

  Lemma near_range_add x y : near_range x -> near_range y -> near_range (x ⊕ y).
  Proof.
    intros [u lu] [v lv]; exists (fun k => u k ⊕ v k); pose proof (CV_plus _ _ _ _ lu lv) as lim.
    rewrite Rplus_0_r in lim; apply (strong_squeeze 1 _ _ _ lim); intro k.
    regroup (S (u k ⊕ v k) ⊖ (x ⊕ y)) as (S (u k) ⊖ x ⊕ (S (v k) ⊖ y)).
    rewrite Rmult_1_l; apply norm_add_le; lra.
  Qed.

  Lemma near_range_sub x y : near_range x -> near_range y -> near_range (x ⊖ y).
  Proof. rewrite sub_as_add; auto using near_range_add, near_range_scale. Qed.

  Lemma near_range_closed : closed near_range.
  Proof.
    intros y l inside lim; destruct (choice (fun k x => ‖S x ⊖ y k‖ < / (INR k + 1))) as [u near].
    { intro k; destruct (inside k) as [u lu], (lu _ (inverse_successor_pos k)) as [N late].
      exists (u N); specialize (late N (le_n N)); apply Rabs_def2 in late; lra. }
    pose proof (CV_plus _ _ _ _ limit_inverse_successor lim) as both; rewrite Rplus_0_r in both.
    exists u; apply (strong_squeeze 1 _ _ _ both); intro k.
    generalize (near k) (triangle (y k) (S (u k)) l); lra.
  Qed.

  Lemma near_range_eq (x y : sig near_range) : proj1_sig x = proj1_sig y -> x = y.
  Proof. apply eq_sig_hprop; intros; apply proof_irrelevance. Qed.

  Definition range_closure : Hilbert.
  Proof.
    refine {| vector := sig near_range; zero := exist _ _ near_range_zero;
              add x y := exist _ _ (near_range_add _ _ (proj2_sig x) (proj2_sig y));
              sub x y := exist _ _ (near_range_sub _ _ (proj2_sig x) (proj2_sig y));
              scale a x := exist _ _ (near_range_scale a _ (proj2_sig x));
              inner x y := ⟨proj1_sig x, proj1_sig y⟩ |}.
    1-5: intros; expand; ring.
    - intro; apply inner_nonneg.
    - intros x y same; apply near_range_eq, equal_by_distance.
      generalize (same x) (same y); expand; lra.
    - intros u cauchy; destruct (complete H (fun k => proj1_sig (u k)) cauchy) as [l lim].
      exists (exist _ l (near_range_closed _ l (fun k => proj2_sig (u k))
        (proj2 (strong_iff_squared _ l) lim))); exact lim.
  Defined.

  Lemma injective_near_range y : adjoint S S -> near_range y -> S y = zero -> y = zero.
  Proof.
    intros sym [u lim] null; apply equal_by_distance; rewrite sub_zero.
    apply (limit_le _ _ _ _ (strong_weak _ _ lim y) (limit_const 0)); intro k.
    rewrite sym, null, inner_zero_r; lra.
  Qed.
End RangeClosure.

Lemma factorisation : proposition_2_3.
Proof.
  intros H M semi; destruct (square_root M semi) as [S [sym square]].
  destruct (map_bounded _ _ S) as [c bound]; set (D := range_closure S).
  set (C (d : D) := S (proj1_sig d)); set (C' x := exist _ _ (near_range_image S x) : D).
  assert (linC : linear C) by (split; intros; [apply map_add | apply map_scale]).
  assert (linC' : linear C')
    by (split; intros; apply near_range_eq; [apply map_add | apply map_scale]).
  assert (injective : forall d d', C d = C d' -> d = d').
  { intros d d' same; apply near_range_eq, equal_by_norm.
    rewrite (injective_near_range S (proj1_sig d ⊖ proj1_sig d') sym (proj2_sig (d ⊖ d'))), norm_zero;
      [lra |].
    unfold C in same; rewrite map_sub, same; apply sub_self. }
  exists D, (Build_bounded_map D H C linC (ex_intro _ c (fun d => bound (proj1_sig d)))),
    (Build_bounded_map H D C' linC' (ex_intro _ c bound)); repeat split.
  - intros d x; apply sym.
  - exact injective.
  - intro x; symmetry; apply square.
  - intros closed_range d; destruct (proj2_sig d) as [u lim].
    destruct (closed_range (fun k => S (S (u k))) (C d)) as [x same];
      [intro k; exists (u k); auto | apply (strong_map S), lim |].
    exists x; apply injective; rewrite <- same; apply square.
Qed.
