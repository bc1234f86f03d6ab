(** * Rules that show a formula in k to have a positive limit and summable changes *)

From Fejer Require Export VaryingBlocks.

Definition changes_little (c : nat -> R) := summable (fun k => Rabs (c (S k) - c k)).
Definition settles (c : nat -> R) low high := changes_little c /\ forall k, low <= c k <= high.
Definition grows (g : nat -> R) low := 0 <= low <= g O /\ forall k, g k <= g (S k).

Lemma settles_stepsizes {t low high} : settles t low high -> 0 < low -> stepsizes t.
Proof.
  intros [sum range] pos; split; [intro k; specialize (range k); lra |]; split; [| exact sum].
  destruct (summable_steps_converge (H := line) t _ sum) as [l lim].
  { intro; rewrite line_norm; apply Rle_refl. }
  assert (to_l : t ⟶ l) by (apply (limit_squeeze 1 _ _ _ lim); intro; rewrite line_norm; cbn; lra).
  exists l; split; [| exact to_l].
  pose proof (limit_le _ _ _ _ (limit_const low) to_l (fun k => proj1 (range k))); lra.
Qed.

Lemma changes_within c d e b : changes_little c -> changes_little d ->
  (forall k, Rabs (e (S k) - e k) <= b * (Rabs (c (S k) - c k) + Rabs (d (S k) - d k))) ->
  changes_little e.
Proof.
  intros sc sd le; apply (summable_le b _ _ (summable_add _ _ sc sd)); auto using Rabs_pos.
Qed.

Lemma settles_const a : settles (fun _ => a) a a.
Proof.
  split; [| intro; lra]; apply (summable_le 0 _ _ summable_zero); intro.
  rewrite Rminus_diag_eq, Rabs_R0 by reflexivity; lra.
Qed.

Lemma settles_plus {c d a b a' b'} :
  settles c a b -> settles d a' b' -> settles (fun k => c k + d k) (a + a') (b + b').
Proof.
  intros [sc rc] [sd rd]; split; [| intro k; generalize (rc k) (rd k); lra].
  apply (changes_within c d _ 1 sc sd); intro; unfold Rabs; repeat destruct Rcase_abs; lra.
Qed.

Lemma settles_opp {c a b} : settles c a b -> settles (fun k => - c k) (- b) (- a).
Proof.
  intros [sc rc]; split; [| intro k; generalize (rc k); lra].
  apply (changes_within c c _ 1 sc sc); intro; unfold Rabs; repeat destruct Rcase_abs; lra.
Qed.

Lemma settles_times {c d a b a' b'} low high : settles c a b -> settles d a' b' ->
  low <= a * a' <= high /\ low <= a * b' <= high /\ low <= b * a' <= high /\ low <= b * b' <= high ->
  settles (fun k => c k * d k) low high.
Proof.
  intros [sc rc] [sd rd] corners; split.
  - set (m := Rabs a + Rabs b + Rabs a' + Rabs b').
    assert (size : forall k, Rabs (c k) <= m /\ Rabs (d k) <= m).
    { intro k; generalize (rc k) (rd k); rewrite !Rabs_between.
      unfold m, Rabs; repeat destruct Rcase_abs; lra. }
    apply (changes_within c d _ m sc sd); intro k.
    generalize (abs_product_le (c (S k) - c k) _ _ _ (Rle_refl _) (proj2 (size (S k))))
      (abs_product_le (d (S k) - d k) _ _ _ (Rle_refl _) (proj1 (size k))).
    rewrite !Rabs_between; lra.
  - assert (between : forall p q x y, p <= x <= q -> low <= p * y <= high -> low <= q * y <= high ->
      low <= x * y <= high) by (intros p q x y; destruct (Rle_dec 0 y); nra).
    intro k; apply (between a b _ _ (rc k)); rewrite (Rmult_comm _ (d k));
      apply (between a' b' _ _ (rd k)); lra.
Qed.

Lemma settles_inverse {c a b} : settles c a b -> 0 < a -> settles (fun k => / c k) (/ b) (/ a).
Proof.
  intros [sc rc] pos.
  assert (range : forall k, / b <= / c k <= / a)
    by (intro k; specialize (rc k); split; apply Rinv_le_contravar; lra).
  assert (size : forall k, Rabs (/ c k) <= / a).
  { intro k; rewrite Rabs_pos_eq; [apply range |]; left; apply Rinv_0_lt_compat.
    specialize (rc k); lra. }
  split; [| exact range]; apply (changes_within c c _ (/ a * / a / 2) sc sc); intro k.
  replace (/ c (S k) - / c k) with (- ((c (S k) - c k) * / c k * / c (S k)))
    by (generalize (rc k) (rc (S k)); intros; field; lra).
  rewrite Rabs_Ropp; eapply Rle_trans;
    [exact (abs_product_le _ _ _ _ (abs_product_le _ _ _ _ (Rle_refl _) (size k)) (size (S k))) | lra].
Qed.

(** ** Monotone sequences *)

Lemma falls_settles c high : c O <= high -> (forall k, 0 <= c (S k) <= c k) -> settles c 0 high.
Proof.
  intros first falls; assert (range : forall k, 0 <= c k <= high)
    by (induction k; [specialize (falls O) | specialize (falls k)]; lra).
  split; [| exact range]; split; [intro; apply Rabs_pos |]; exists (c O); intro n.
  enough (partial_sum (fun k => Rabs (c (S k) - c k)) n = c O - c n) by (specialize (range n); lra).
  induction n as [| n sum]; cbn; [lra |]; specialize (falls n); rewrite sum, Rabs_left1; lra.
Qed.

Lemma grows_above {g low} : grows g low -> forall k, 0 <= low <= g k.
Proof. intros [first up] k; induction k; [| specialize (up k)]; lra. Qed.

Lemma settles_decay {g low} : grows g low -> 0 < low -> settles (fun k => / g k) 0 (/ low).
Proof.
  intros up pos; pose proof (grows_above up) as above; apply falls_settles.
  - apply Rinv_le_contravar; [exact pos | apply above].
  - intro k; generalize (above k) (proj2 up k); intros.
    split; [left; apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra.
Qed.

Lemma grows_step : grows INR 0.
Proof. split; [cbn; lra | intro; rewrite S_INR; lra]. Qed.

Lemma grows_const a : 0 <= a -> grows (fun _ => a) a.
Proof. split; intros; lra. Qed.

Lemma grows_plus {g h a b} : grows g a -> grows h b -> grows (fun k => g k + h k) (a + b).
Proof. intros [? ug] [? uh]; split; [| intro k; generalize (ug k) (uh k)]; lra. Qed.

Lemma grows_times {g h a b} : grows g a -> grows h b -> grows (fun k => g k * h k) (a * b).
Proof.
  intros ug uh; split; [generalize (proj1 ug) (proj1 uh); nra | intro k].
  generalize (grows_above ug k) (grows_above uh k) (proj2 ug k) (proj2 uh k); nra.
Qed.

Lemma grows_power {g a} n : grows g a -> grows (fun k => g k ^ n) (a ^ n).
Proof. intro up; induction n as [| n power]; [apply (grows_const 1); lra | exact (grows_times up power)]. Qed.

Lemma grows_root {g a} : grows g a -> 1 <= a -> grows (fun k => sqrt (g k)) 1.
Proof.
  intros [first up] one; split; [split; [lra | rewrite <- sqrt_1] | intro]; apply sqrt_le_1_alt;
    [lra | apply up].
Qed.

(** q^(a k + b) for a whole b. Its first value is [first]. *)
Section Exponential.
  Variables (q : R) (e : nat -> R) (a : R) (b : Z) (first : R).
  Hypothesis form : 0 < q /\ powerRZ q b = first /\ forall k, e k = a * INR k + IZR b.

  Lemma exponential_steps : Rpower q (e O) = first /\ (forall k, 0 < Rpower q (e k)) /\
    forall k, Rpower q (e (S k)) = Rpower q (e k) * exp (a * ln q).
  Proof.
    destruct form as (pos & <- & affine); split; [| split]; intros; rewrite ?affine.
    - rewrite powerRZ_Rpower by exact pos; f_equal; cbn; ring.
    - apply exp_pos.
    - unfold Rpower; rewrite <- exp_plus, S_INR; f_equal; ring.
  Qed.

  Lemma logarithm_sign : (1 < q -> 0 < ln q) /\ (q < 1 -> ln q < 0).
  Proof. rewrite <- ln_1 at 1 2; split; apply ln_increasing; lra. Qed.

  Lemma settles_exponential : 1 < q /\ a < 0 \/ q < 1 /\ 0 < a -> settles (fun k => Rpower q (e k)) 0 first.
  Proof.
    intro falling; destruct exponential_steps as (start & pos & step), logarithm_sign as [up down].
    assert (exp (a * ln q) < exp 0) as ratio by (apply exp_increasing; destruct falling as [[?%up] | [?%down]]; nra).
    rewrite exp_0 in ratio; apply falls_settles; [lra |]; intro k.
    split; [left; apply pos | rewrite step; specialize (pos k); nra].
  Qed.

  Lemma grows_exponential : 1 < q /\ 0 < a \/ q < 1 /\ a < 0 -> grows (fun k => Rpower q (e k)) first.
  Proof.
    intro rising; destruct exponential_steps as (start & pos & step), logarithm_sign as [up down].
    assert (exp 0 < exp (a * ln q)) as ratio by (apply exp_increasing; destruct rising as [[?%up] | [?%down]]; nra).
    rewrite exp_0 in ratio; split; [specialize (pos O); lra |]; intro k.
    rewrite step; specialize (pos k); nra.
  Qed.
End Exponential.

(** Proves the side conditions of these rules, which are about numbers. *)
Ltac numbers :=
  exact_decimals; cbv [powerRZ Pos.to_nat Pos.iter_op Nat.add];
  repeat split; intros; first [lra | field; lra].
