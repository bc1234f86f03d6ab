(** * Real sequences and series, and Lemma 2.4 *)

From Coq Require Export Lra Lia ClassicalEpsilon.
From Fejer Require Export Statements.

Lemma Rabs_between a b : Rabs a <= b <-> - b <= a <= b.
Proof. unfold Rabs; destruct (Rcase_abs a); lra. Qed.

Lemma inverse_successor_pos n : 0 < / (INR n + 1).
Proof. apply Rinv_0_lt_compat; pose proof (pos_INR n); lra. Qed.

(** A relation that can always take a step has a run from every start. *)
Lemma run_exists {A} (step : nat -> A -> A -> Prop) start :
  (forall k a, exists b, step k a b) ->
  exists u, u O = start /\ forall k, step k (u k) (u (S k)).
Proof.
  intros total.
  destruct (choice (fun ka => step (fst ka) (snd ka)) (fun ka => total _ _)) as [next ok].
  exists (fix u k := match k with O => start | S j => next (j, u j) end).
  split; [reflexivity | intro k; exact (ok (k, _))].
Qed.

Lemma increasing_ge φ : increasing_indices φ -> forall n, (n <= φ n)%nat.
Proof. intros up n; induction n; [| specialize (up n)]; lia. Qed.

Lemma increasing_lt φ : increasing_indices φ -> forall m n, (m < n -> φ m < φ n)%nat.
Proof. intros up m n lt; induction lt as [| n]; [apply up | specialize (up n); lia]. Qed.

(** ** Limits *)

Lemma limit_const c : (fun _ => c) ⟶ c.
Proof. intros e pos; exists O; intros; rewrite R_dist_eq; exact pos. Qed.

Lemma limit_ext a b l l' : a ⟶ l -> (forall k, a k = b k) -> l = l' -> b ⟶ l'.
Proof. intros lim same <-; exact (Un_cv_ext a b same l lim). Qed.

Lemma limit_scale c a l : a ⟶ l -> (fun k => c * a k) ⟶ c * l.
Proof. apply CV_mult, limit_const. Qed.

Lemma limit_le a b l l' : a ⟶ l -> b ⟶ l' -> (forall k, a k <= b k) -> l <= l'.
Proof. intros A B le; exact (Rle_cv_lim le A B). Qed.

Lemma limit_subsequence a l φ : increasing_indices φ -> a ⟶ l -> (fun n => a (φ n)) ⟶ l.
Proof.
  intros up lim e pos; destruct (lim e pos) as [N near]; exists N; intros n le.
  apply near; pose proof (increasing_ge φ up n); lia.
Qed.

Lemma limit_shift a l : (fun k => a (S k)) ⟶ l <-> a ⟶ l.
Proof.
  split; [| apply (limit_subsequence a l S); intro; lia].
  intros lim e pos; destruct (lim e pos) as [N near]; exists (S N).
  intros [| n] le; [lia | apply near; lia].
Qed.

Lemma limit_squeeze c b a l : b ⟶ 0 -> (forall k, Rabs (a k - l) <= c * b k) -> a ⟶ l.
Proof.
  intros lim le e pos; destruct (limit_scale c b 0 lim e pos) as [N near]; exists N; intros n late.
  specialize (near n late); specialize (le n); unfold R_dist in *.
  apply Rabs_def2 in near; lra.
Qed.

Lemma limit_zero c b a : b ⟶ 0 -> (forall k, 0 <= a k <= c * b k) -> a ⟶ 0.
Proof.
  intros lim le; apply (limit_squeeze c b _ _ lim); intro k.
  apply Rabs_between; specialize (le k); lra.
Qed.

Lemma limit_sqrt a l : (forall k, 0 <= a k) -> a ⟶ l -> (fun k => sqrt (a k)) ⟶ sqrt l.
Proof.
  intros pos lim; apply continuity_seq; [apply continuity_pt_sqrt | exact lim].
  exact (limit_le _ _ _ _ (limit_const 0) lim pos).
Qed.

Lemma limit_inverse_successor : (fun n => / (INR n + 1)) ⟶ 0.
Proof. exact RinvN_cv. Qed.

Lemma limit_power q : 0 <= q < 1 -> (fun k => q ^ k) ⟶ 0.
Proof.
  intros range e pos; destruct (pow_lt_1_zero q) with (y := e) as [N near];
    [rewrite Rabs_pos_eq; lra | exact pos |].
  exists N; intros; unfold R_dist; rewrite Rminus_0_r; auto.
Qed.

Lemma limit_bounded a l : a ⟶ l -> exists B, 0 < B /\ forall k, Rabs (a k) <= B.
Proof. intro lim; exact (maj_by_pos a (exist _ l lim)). Qed.

Lemma monotone_limit a B : (forall k, a k <= a (S k)) -> (forall k, a k <= B) -> exists l, a ⟶ l.
Proof.
  intros up le; destruct (growing_cv a up) as [l lim]; [| eauto].
  exists B; intros x [k ->]; apply le.
Qed.

(** A stable linear recurrence follows its input. *)
Lemma limit_relaxed θ a b l :
  0 < θ < 2 -> b ⟶ l -> (forall k, a (S k) = a k + θ * (b k - a k)) -> a ⟶ l.
Proof.
  intros range lim step e pos; set (q := Rabs (1 - θ)).
  assert (small : 0 <= q < 1) by (split; [apply Rabs_pos | apply Rabs_def1; lra]).
  destruct (lim ((1 - q) * e / 4)) as [N near]; [nra |].
  assert (decay : forall j, Rabs (a (j + N)%nat - l) <= Rabs (a N - l) * q ^ j + e / 2).
  { induction j as [| j IH]; cbn; [lra |].
    specialize (near (j + N)%nat ltac:(lia)); unfold R_dist in near.
    rewrite step; set (x := a (j + N)%nat) in *; set (y := b (j + N)%nat) in *.
    replace (x + θ * (y - x) - l) with ((1 - θ) * (x - l) + θ * (y - l)) by ring.
    eapply Rle_trans; [apply Rabs_triang |].
    rewrite !Rabs_mult, (Rabs_pos_eq θ) by lra; fold q.
    apply (Rmult_le_compat_l q) in IH; [| lra]. pose proof (Rabs_pos (y - l)); nra. }
  destruct (limit_scale (Rabs (a N - l)) _ _ (limit_power q small) (e / 2)) as [J tiny]; [lra |].
  exists (J + N)%nat; intros n late; specialize (decay (n - N)%nat).
  replace (n - N + N)%nat with n in decay by lia.
  specialize (tiny (n - N)%nat ltac:(lia)); apply Rabs_def2 in tiny; unfold R_dist; lra.
Qed.

(** ** Series *)

Lemma partial_sum_nonneg a : (forall k, 0 <= a k) -> forall n, 0 <= partial_sum a n.
Proof. intros pos n; induction n; cbn; [| specialize (pos n)]; lra. Qed.

Lemma summable_converges a : summable a -> exists l, partial_sum a ⟶ l.
Proof.
  intros [pos [B le]]; apply (monotone_limit _ B); [| exact le].
  intro k; cbn; specialize (pos k); lra.
Qed.

Lemma summable_vanishes a : summable a -> a ⟶ 0.
Proof.
  intro sum; destruct (summable_converges a sum) as [l lim].
  eapply limit_ext; [exact (CV_minus _ _ _ _ (proj2 (limit_shift _ _) lim) lim) | |];
    intros; cbn; ring.
Qed.

Lemma summable_bounded a : summable a -> exists B, forall k, 0 <= a k <= B.
Proof.
  intros [pos [B le]]; exists B; intro k; specialize (le (S k)); cbn in le.
  pose proof (partial_sum_nonneg a pos k); specialize (pos k); lra.
Qed.

Lemma summable_le c b a : summable b -> (forall k, 0 <= a k <= c * b k) -> summable a.
Proof.
  intros [pos [B bound]] le; split; [apply le |]; exists (Rabs c * B); intro n.
  apply Rle_trans with (Rabs c * partial_sum b n).
  - induction n; cbn; [lra |]; specialize (le n); specialize (pos n); pose proof (Rle_abs c); nra.
  - apply Rmult_le_compat_l; [apply Rabs_pos | apply bound].
Qed.

Lemma summable_scale c a : 0 <= c -> summable a -> summable (fun k => c * a k).
Proof. intros pos sum; apply (summable_le c a _ sum); intro k; pose proof (proj1 sum k); nra. Qed.

Lemma summable_add a b : summable a -> summable b -> summable (fun k => a k + b k).
Proof.
  intros [pa [A la]] [pb [B lb]]; split; [intro k; specialize (pa k); specialize (pb k); lra |].
  exists (A + B); intro n; apply Rle_trans with (partial_sum a n + partial_sum b n).
  - induction n; cbn; lra.
  - apply Rplus_le_compat; auto.
Qed.

Lemma summable_zero : summable (fun _ => 0).
Proof. split; [intro; lra |]; exists 0; intro n; induction n; cbn; lra. Qed.

Lemma partial_sum_shift a n : partial_sum a (S n) = a O + partial_sum (fun k => a (S k)) n.
Proof. induction n; cbn in *; lra. Qed.

Lemma summable_shift a : summable a -> summable (fun k => a (S k)).
Proof.
  intros [pos [B le]]; split; [auto |]; exists (B - a O); intro n.
  specialize (le (S n)); rewrite partial_sum_shift in le; lra.
Qed.

Lemma summable_unshift a : 0 <= a O -> summable (fun k => a (S k)) -> summable a.
Proof.
  intros first [pos [B le]]; split; [intros []; auto |]; exists (a O + B); intros [| n].
  - specialize (le O); cbn in *; lra.
  - rewrite partial_sum_shift; specialize (le n); lra.
Qed.

Lemma summable_geometric q : 0 <= q < 1 -> summable (fun k => q ^ k).
Proof.
  intro range; assert (pos : forall k, 0 <= q ^ k) by (intro; apply pow_le; lra).
  split; [exact pos |]; exists (/ (1 - q)); intro n.
  replace (partial_sum _ n) with ((1 - q ^ n) * / (1 - q))
    by (induction n as [| n IH]; cbn; [| rewrite <- IH]; field; lra).
  specialize (pos n); assert (0 < / (1 - q)) by (apply Rinv_0_lt_compat; lra); nra.
Qed.

(** ** Lemma 2.4 *)

Lemma discrete_gronwall α m ε : (forall k, 0 <= α k) -> summable m -> summable ε ->
  (forall k, α (S k) <= (1 + m k) * α k + ε k) -> exists B, forall k, α k <= B.
Proof.
  intros pos [pm [Bm lm]] [pe [Be le]] step; exists (exp Bm * (α O + Be)); intro k.
  assert (exp_le : forall x y, x <= y -> exp x <= exp y)
    by (intros x y [lt | ->]; [left; apply exp_increasing, lt | lra]).
  apply Rle_trans with (exp (partial_sum m k) * (α O + partial_sum ε k)).
  - induction k as [| k IH]; [cbn; rewrite exp_0; lra |].
    pose proof (exp_le _ _ (partial_sum_nonneg m pm (S k))) as one; rewrite exp_0 in one.
    cbn in *; rewrite exp_plus in *; pose proof (exp_ineq1_le (m k)).
    assert ((1 + m k) * α k <= exp (m k) * (exp (partial_sum m k) * (α O + partial_sum ε k)))
      by (specialize (pm k); apply Rmult_le_compat; auto; lra).
    specialize (step k); apply (Rmult_le_compat_r (ε k) _ _ (pe k)) in one; lra.
  - pose proof (partial_sum_nonneg ε pe k); specialize (le k); specialize (pos O).
    apply Rmult_le_compat; auto; [left; apply exp_pos | lra | lra].
Qed.

Lemma quasi_fejer : lemma_2_4.
Proof.
  intros α β m ε pa pb sm se step.
  destruct (discrete_gronwall α m ε pa sm se) as [B bound].
  { intro k; specialize (step k); specialize (pb k); lra. }
  set (δ k := B * m k + ε k).
  assert (sd : summable δ).
  { apply summable_add, se; apply summable_scale, sm; exact (Rle_trans _ _ _ (pa O) (bound O)). }
  assert (descent : forall k, α (S k) + β k <= α k + δ k).
  { intro k; specialize (step k); specialize (bound k); pose proof (proj1 sm k); unfold δ; nra. }
  destruct (summable_converges δ sd) as [s sum], sd as [_ [D le]]; split.
  - destruct (monotone_limit (fun k => partial_sum δ k - α k) D) as [l lim].
    + intro k; cbn; specialize (descent k); specialize (pb k); lra.
    + intro k; specialize (le k); specialize (pa k); lra.
    + exists (s - l); eapply limit_ext; [exact (CV_minus _ _ _ _ sum lim) | |]; intros; cbn; ring.
  - split; [exact pb |]; exists (α O + D); intro n.
    assert (α n + partial_sum β n <= α O + partial_sum δ n)
      by (induction n; cbn; [| specialize (descent n)]; lra).
    specialize (le n); specialize (pa n); lra.
Qed.
