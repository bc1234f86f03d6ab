(** * Strong and weak limits, and Banach's fixed point theorem *)

From Fejer Require Export Hilbert.

Section Limits.
  Context {H : Hilbert}.
  Implicit Types (u v : nat -> H) (x y l : H).

  Lemma strong_iff_squared u l :
    converges_strongly u l <-> (fun k => ⟨u k ⊖ l, u k ⊖ l⟩) ⟶ 0.
  Proof.
    split; intro lim.
    - eapply limit_ext; [exact (CV_mult _ _ _ _ lim lim) | intro; apply norm_squared | ring].
    - unfold converges_strongly; rewrite <- sqrt_0; apply limit_sqrt; auto using inner_nonneg.
  Qed.

  Lemma strong_squeeze c b u l :
    b ⟶ 0 -> (forall k, ‖u k ⊖ l‖ <= c * b k) -> converges_strongly u l.
  Proof. intros lim le; apply (limit_zero c b _ lim); auto using norm_nonneg. Qed.

  Lemma strong_const x : converges_strongly (fun _ => x) x.
  Proof. unfold converges_strongly; rewrite sub_self, norm_zero; apply limit_const. Qed.

  Lemma strong_bounded u l : converges_strongly u l -> bounded_sequence u.
  Proof.
    intro lim; destruct (limit_bounded _ _ lim) as [B [_ le]]; exists (B + ‖l‖); intro k.
    specialize (le k); apply Rabs_between in le; pose proof (norm_le_distance (u k) l); lra.
  Qed.

  Lemma bounded_subsequence u (φ : nat -> nat) :
    bounded_sequence u -> bounded_sequence (fun n => u (φ n)).
  Proof. intros [B le]; exists B; auto. Qed.

  Lemma bounded_sub u x : bounded_sequence u -> bounded_sequence (fun k => u k ⊖ x).
  Proof. intros [B le]; exists (B + ‖x‖); intro; apply norm_sub_le; [apply le | lra]. Qed.

  Lemma inner_vanishes u v y :
    bounded_sequence u -> converges_strongly v y -> (fun k => ⟨v k ⊖ y, u k⟩) ⟶ 0.
  Proof.
    intros [B le] lim; apply (limit_squeeze B _ _ _ lim); intro k.
    rewrite Rminus_0_r, Rmult_comm; apply inner_abs_le; [lra | apply le].
  Qed.

  Lemma strong_weak u l : converges_strongly u l -> u ⇀ l.
  Proof.
    intros lim z; apply (limit_squeeze (‖z‖) _ _ _ lim); intro k.
    rewrite <- inner_sub, Rmult_comm; apply cauchy_schwarz.
  Qed.

  Lemma weak_unique u x y : u ⇀ x -> u ⇀ y -> x = y.
  Proof. intros a b; apply inner_separates; intro z; exact (UL_sequence _ _ _ (a z) (b z)). Qed.

  Lemma weak_ext u v l : u ⇀ l -> (forall k, u k = v k) -> v ⇀ l.
  Proof. intros lim same z; apply (limit_ext _ _ _ _ (lim z)); congruence. Qed.

  Lemma weak_shift u l : (fun k => u (S k)) ⇀ l <-> u ⇀ l.
  Proof. split; intros lim z; apply (limit_shift (fun k => ⟨u k, z⟩)), lim. Qed.

  Lemma weak_sub u v x y : u ⇀ x -> v ⇀ y -> (fun k => u k ⊖ v k) ⇀ x ⊖ y.
  Proof.
    intros a b z; apply (limit_ext _ _ _ _ (CV_minus _ _ _ _ (a z) (b z))); intros; expand; ring.
  Qed.

  Lemma weak_const x : (fun _ => x) ⇀ x.
  Proof. intro; apply limit_const. Qed.

  Lemma limit_inner u v x y : bounded_sequence u -> u ⇀ x -> converges_strongly v y ->
    (fun k => ⟨u k, v k⟩) ⟶ ⟨x, y⟩.
  Proof.
    intros bound weak strong.
    apply (limit_ext _ _ _ _ (CV_plus _ _ _ _ (weak y) (inner_vanishes u v y bound strong)));
      intros; expand; ring.
  Qed.

  Lemma limit_inner_strong u v x y : converges_strongly u x -> converges_strongly v y ->
    (fun k => ⟨u k, v k⟩) ⟶ ⟨x, y⟩.
  Proof. intro lim; apply limit_inner; eauto using strong_bounded, strong_weak. Qed.

  Lemma cauchy_converges u b : b ⟶ 0 ->
    (forall m n, (n <= m)%nat -> ⟨u m ⊖ u n, u m ⊖ u n⟩ <= b n) ->
    exists l, converges_strongly u l.
  Proof.
    intros lim le; destruct (complete H u) as [l near];
      [| exists l; apply strong_iff_squared, near].
    intros e pos; destruct (lim e pos) as [N small]; exists N; intros m n lm ln.
    apply small, Rabs_def2 in lm; apply small, Rabs_def2 in ln.
    destruct (Nat.le_ge_cases n m) as [order | order]; generalize (le _ _ order); expand; lra.
  Qed.

  Lemma path_length u a : (forall k, ‖u (S k) ⊖ u k‖ <= a k) ->
    forall m n, (n <= m)%nat -> ‖u m ⊖ u n‖ <= partial_sum a m - partial_sum a n.
  Proof.
    intros step m n le; induction le as [| m]; [rewrite sub_self, norm_zero; lra |].
    cbn; pose proof (triangle (u m) (u (S m)) (u n)); specialize (step m); lra.
  Qed.

  Lemma summable_steps_converge u a :
    summable a -> (forall k, ‖u (S k) ⊖ u k‖ <= a k) -> exists l, converges_strongly u l.
  Proof.
    intros sum step; destruct (summable_converges a sum) as [s lim].
    pose proof (CV_minus _ _ _ _ (limit_const s) lim) as tail.
    apply (cauchy_converges u (fun n => (s - partial_sum a n) * (s - partial_sum a n))).
    - apply (limit_ext _ _ _ _ (CV_mult _ _ _ _ tail tail)); intros; ring.
    - intros m n le; apply squared_le; pose proof (path_length u a step m n le).
      enough (partial_sum a m <= s) by lra.
      apply growing_ineq; [intro k; cbn; pose proof (proj1 sum k); lra | exact lim].
  Qed.

  Lemma banach_fixed_point (F : H -> H) q :
    0 <= q < 1 -> (forall x y, ‖F x ⊖ F y‖ <= q * ‖x ⊖ y‖) -> exists x, F x = x.
  Proof.
    intros range contract; set (u k := Nat.iter k F zero).
    destruct (summable_steps_converge u (fun k => ‖u 1%nat ⊖ u O‖ * q ^ k)) as [l lim].
    - apply summable_scale; [apply norm_nonneg | apply summable_geometric, range].
    - induction k as [| k IH]; [cbn; lra |].
      eapply Rle_trans; [apply (contract (u (S k)) (u k)) |]; cbn [pow]; nra.
    - exists l; apply (weak_unique u); [apply weak_shift |]; apply strong_weak; [| exact lim].
      apply (strong_squeeze q _ _ _ lim); intro; apply contract.
  Qed.
End Limits.

Lemma strong_map {X Y} (L : X ⊸ Y) u l :
  converges_strongly u l -> converges_strongly (fun k => L (u k)) (L l).
Proof.
  intro lim; destruct (map_bounded _ _ L) as [c le].
  apply (strong_squeeze c _ _ _ lim); intro; rewrite <- map_sub; apply le.
Qed.

(** ** Sequences of maps with summable changes *)

Lemma changes_bounded {H} (M : nat -> H ⊸ H) :
  summable_changes M -> exists c, 0 < c /\ forall k, norm_at_most (M k) c.
Proof.
  intros [m [[pos [B le]] change]]; destruct (map_bound (M O)) as [c [pc first]].
  exists (c + B); split; [specialize (le O); cbn in le; lra |]; intros k x.
  enough (‖M k x‖ <= (c + partial_sum m k) * ‖x‖)
    by (specialize (le k); pose proof (norm_nonneg x); nra).
  induction k as [| k IH]; cbn; [specialize (first x); lra |].
  specialize (change k x); cbn in change; pose proof (norm_le_distance (M (S k) x) (M k x)); lra.
Qed.

Lemma changes_converge {H} (M : nat -> H ⊸ H) x :
  summable_changes M -> exists l, converges_strongly (fun k => M k x) l.
Proof.
  intros [m [sum change]]; apply (summable_steps_converge _ (fun k => ‖x‖ * m k)).
  - apply summable_scale; [apply norm_nonneg | exact sum].
  - intro k; rewrite Rmult_comm; apply (change k x).
Qed.

Lemma changes_const {H} (M : H ⊸ H) : summable_changes (fun _ => M).
Proof.
  exists (fun _ => 0); split; [exact summable_zero |]; intros k x; rewrite sub_self, norm_zero; lra.
Qed.

Lemma changes_shift {H} (M : nat -> H ⊸ H) :
  summable_changes M -> summable_changes (fun k => M (S k)).
Proof. intros [m [sum change]]; exists (fun k => m (S k)); auto using summable_shift. Qed.
