(** * A bounded sequence has a weakly convergent subsequence *)

From Fejer Require Export Minimum.

Lemma extract (P : nat -> nat -> Prop) : (forall k N, exists n, (N <= n)%nat /\ P k n) ->
  exists φ, increasing_indices φ /\ forall k, P k (φ k).
Proof.
  intro often; destruct (run_exists (fun k a b => (S a <= b)%nat /\ P k b) O) as [φ [_ step]]; auto.
  exists (fun k => φ (S k)); split; intro k; apply step.
Qed.

Lemma real_subsequence a B : (forall k, Rabs (a k) <= B) ->
  exists φ, increasing_indices φ /\ exists l, (fun n => a (φ n)) ⟶ l.
Proof.
  intro bound; destruct (Bolzano_Weierstrass a _ (compact_P3 (- B) B)) as [l cluster];
    [intro; apply Rabs_between, bound |].
  destruct (extract (fun k n => Rabs (a n - l) < / (INR k + 1))) as [φ [up near]].
  { intros k N; set (radius := mkposreal _ (inverse_successor_pos k)).
    apply (cluster (disc l radius)); exists radius; intros x inside; exact inside. }
  exists φ; split; [exact up |]; exists l.
  apply (limit_squeeze 1 _ _ _ limit_inverse_successor); intro k; specialize (near k); lra.
Qed.

(** Cantor's diagonal argument. *)
Lemma diagonal_subsequence (a : nat -> nat -> R) : (forall j, exists B, forall k, Rabs (a j k) <= B) ->
  exists φ, increasing_indices φ /\ forall j, exists l, (fun n => a j (φ n)) ⟶ l.
Proof.
  intro bound.
  destruct (run_exists (fun j (φ φ' : nat -> nat) => exists ψ, increasing_indices ψ /\
    φ' = (fun n => φ (ψ n)) /\ exists l, (fun n => a j (φ' n)) ⟶ l) (fun n => n))
    as [φ [first step]].
  { intros j φ; destruct (bound j) as [B le].
    destruct (real_subsequence (fun n => a j (φ n)) B) as [ψ [up lim]]; [auto |].
    exists (fun n => φ (ψ n)), ψ; auto. }
  assert (up : forall j, increasing_indices (φ j)).
  { induction j as [| j IH]; intro n; [rewrite first; lia |].
    destruct (step j) as [ψ [upψ [-> _]]]; apply (increasing_lt _ IH), upψ. }
  assert (nested : forall i j, (i <= j)%nat -> forall n, exists m, (n <= m)%nat /\ φ j n = φ i m).
  { induction 1 as [| j _ IH]; intro n; [eauto |].
    destruct (step j) as [ψ [upψ [-> _]]], (IH (ψ n)) as [m [le same]].
    exists m; pose proof (increasing_ge ψ upψ n); split; [lia | exact same]. }
  exists (fun n => φ n n); split.
  - intro n; destruct (nested n (S n) ltac:(lia) (S n)) as [m [le ->]].
    apply (increasing_lt _ (up n)), le.
  - intro j; destruct (step j) as [_ [_ [_ [l lim]]]]; exists l; intros e pos.
    destruct (lim e pos) as [N near]; exists (S j + N)%nat; intros n late.
    destruct (nested (S j) n ltac:(lia) n) as [m [le ->]]; apply near; lia.
Qed.

Section WeakLimit.
  Context {H : Hilbert} (u : nat -> H) (B : R) (bound : forall k, ‖u k‖ <= B).
  Let settles z := exists l, (fun k => ⟨u k, z⟩) ⟶ l.

  Let settles_combination a b x y : settles x -> settles y -> settles (a · x ⊕ b · y).
  Proof.
    intros [l lx] [m ly]; exists (a * l + b * m).
    apply (limit_ext _ _ _ _ (CV_plus _ _ _ _ (limit_scale a _ _ lx) (limit_scale b _ _ ly)));
      intros; expand; ring.
  Qed.

  Let settles_closed : closed settles.
  Proof.
    intros v z inside lim; destruct (R_complete (fun k => ⟨u k, z⟩)) as [l]; [| exists l; trivial].
    intros e pos; destruct (limit_scale B _ _ lim (e / 3)) as [j near]; [lra |].
    specialize (near j (le_n j)); apply Rabs_def2 in near.
    destruct (inside j) as [l lj], (CV_Cauchy _ (exist _ l lj) (e / 3)) as [N cauchy]; [lra |].
    exists N; intros m n lm ln; specialize (cauchy m n lm ln); apply Rabs_def2 in cauchy.
    pose proof (fun k => proj1 (Rabs_between _ _)
      (inner_abs_le _ (v j ⊖ z) _ _ (bound k) (Rle_refl _))) as gap.
    generalize (gap m) (gap n); rewrite !inner_sub_r; intros; apply Rabs_def1; lra.
  Qed.

  (** The vectors that settle form a closed subspace that holds its orthogonal complement. *)
  Lemma settles_everywhere : (forall j, settles (u j)) -> forall z, settles z.
  Proof.
    intros terms z; destruct (projection H settles z) as [p [sp normal]];
      [eauto using (terms O) | intros x y t _; apply settles_combination | exact settles_closed |].
    regroup z as (1 · p ⊕ 1 · (z ⊖ p)); apply settles_combination; [exact sp |].
    exists 0; apply (limit_ext _ _ _ _ (limit_const 0)); [intro k | reflexivity].
    pose proof (fun a => normal _ (settles_combination 1 a _ _ sp (terms k))) as le.
    generalize (le 1) (le (-1)); expand; lra.
  Qed.

  Lemma weak_limit_exists : (forall z, settles z) -> exists l, u ⇀ l.
  Proof.
    intro all; destruct (choice _ all) as [f lim]; destruct (riesz H f B) as [l rep].
    - intros x y; apply (UL_sequence _ _ _ (lim _)).
      apply (limit_ext _ _ _ _ (CV_plus _ _ _ _ (lim x) (lim y))); intros; expand; ring.
    - intros a x; apply (UL_sequence _ _ _ (lim _)).
      apply (limit_ext _ _ _ _ (limit_scale a _ _ (lim x))); intros; expand; ring.
    - intro x; apply (limit_le _ _ _ _ (lim x) (limit_const _)); intro; apply inner_le;
        [auto | lra].
    - exists l; intro z; rewrite <- rep; apply lim.
  Qed.
End WeakLimit.

Lemma weak_subsequence : weak_compactness.
Proof.
  intros H u [B bound]; destruct (diagonal_subsequence (fun j k => ⟨u k, u j⟩)) as [φ [up lim]].
  { intro j; exists (B * B); intro; apply inner_abs_le; auto. }
  destruct (weak_limit_exists (fun n => u (φ n)) B) as [l weak]; [auto | | exists l, φ; auto].
  apply (settles_everywhere (fun n => u (φ n)) B); auto.
Qed.

Lemma single_cluster_point {H : Hilbert} (u : nat -> H) l :
  bounded_sequence u -> (forall z, weak_cluster_point u z -> z = l) -> u ⇀ l.
Proof.
  intros bound single z e pos; apply NNPP; intro never.
  destruct (extract (fun _ n => ~ R_dist ⟨u n, z⟩ ⟨l, z⟩ < e)) as [φ [up far]].
  { intros _ N; apply NNPP; intro none; apply never; exists N; intros n late.
    apply NNPP; intro; apply none; eauto. }
  destruct (weak_subsequence H _ (bounded_subsequence u φ bound)) as [x [ψ [upψ lim]]].
  assert (x = l) as ->.
  { apply single; exists (fun n => φ (ψ n)); split; [| exact lim].
    intro n; apply (increasing_lt _ up), upψ. }
  destruct (lim z e pos) as [N near]; exact (far _ (near N (le_n N))).
Qed.
