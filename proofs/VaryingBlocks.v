(** * A scheme whose metric M(t) follows a varying stepsize

    If the scheme is well posed for every t > 0 and M is a rational function of t, then Corollary 2.7
    applies to any stepsizes with a positive limit and summable changes. The Lipschitz constant at
    the limit serves, doubled, for all but finitely many steps. *)

From Fejer Require Export Certificates ProximalPoint.

Lemma lipschitz_weaken {U} (T : operator U) M L L' :
  lipschitz_inverse M T L -> L <= L' -> lipschitz_inverse M T L'.
Proof. intros lip le a b p q gp gq; generalize (lip _ _ _ _ gp gq) (norm_nonneg (a ⊖ b)); nra. Qed.

Lemma lipschitz_nearby {U} (T : operator U) (M N : U ⊸ U) L ε : 0 <= L -> L * ε <= 1 / 2 ->
  lipschitz_inverse M T L -> norm_at_most (fun u => M u ⊖ N u) ε -> lipschitz_inverse N T (2 * L).
Proof.
  intros pos small lip near a b p q gp gq.
  assert (le : ‖p ⊖ q‖ <= L * ‖a ⊕ (M p ⊖ N p) ⊖ (b ⊕ (M q ⊖ N q))‖)
    by (apply lip; [same_point gp | same_point gq]).
  revert le; regroup (a ⊕ (M p ⊖ N p) ⊖ (b ⊕ (M q ⊖ N q))) as (a ⊖ b ⊕ (M (p ⊖ q) ⊖ N (p ⊖ q))).
  generalize (Rmult_le_compat_l L _ _ pos (norm_add_le (a ⊖ b) _ _ _ (Rle_refl _) (near (p ⊖ q))))
    (Rmult_le_compat_r _ _ _ (norm_nonneg (p ⊖ q)) small); lra.
Qed.

Lemma lipschitz_eventually {U} (T : operator U) (M : nat -> U -> U) n :
  (forall k, exists L, lipschitz_inverse (M k) T L) ->
  (exists L, forall k, (n <= k)%nat -> lipschitz_inverse (M k) T L) ->
  exists L, forall k, lipschitz_inverse (M k) T L.
Proof.
  intro each; induction n as [| n earlier]; intros [L later]; [exists L; auto with arith |].
  destruct (each n) as [L' now]; apply earlier; exists (Rmax L L'); intros k [| j le].
  - exact (lipschitz_weaken _ _ _ _ now (Rmax_r _ _)).
  - apply (lipschitz_weaken _ _ L); [apply later; lia | apply Rmax_l].
Qed.

(** ** Lipschitz dependence on the stepsize *)

Section Dependence.
  Variables (t : nat -> R) (l : R).
  Definition attained s := s = l \/ exists k, s = t k.

  Definition steady (c : R -> R) := exists b, 0 <= b /\ forall s r, attained s -> attained r ->
    Rabs (c s) <= b /\ Rabs (c s - c r) <= b * Rabs (s - r).
  Definition steady_map {U X : Hilbert} (f : R -> U -> X) :=
    exists b, 0 <= b /\ forall s r u, attained s -> attained r ->
      ‖f s u‖ <= b * ‖u‖ /\ ‖f s u ⊖ f r u‖ <= b * Rabs (s - r) * ‖u‖.

  Lemma attained_step k : attained (t k).
  Proof. right; exists k; reflexivity. Qed.

  Lemma attained_bounded (c : R -> R) : (exists m, (fun k => c (t k)) ⟶ m) ->
    exists b, 1 <= b /\ forall s, attained s -> Rabs (c s) <= b.
  Proof.
    intros [m [b [pos le]]%limit_bounded]; pose proof (Rabs_pos (c l)); exists (1 + b + Rabs (c l)).
    split; [lra |]; intros s [-> | [k ->]]; [| specialize (le k)]; lra.
  Qed.

  Lemma steady_const a : steady (fun _ => a).
  Proof.
    exists (Rabs a); pose proof (Rabs_pos a); split; trivial; intros s r _ _.
    rewrite Rminus_diag_eq, Rabs_R0 by reflexivity; pose proof (Rabs_pos (s - r)); nra.
  Qed.

  Lemma steady_id : t ⟶ l -> steady (fun s => s).
  Proof.
    intro lim; destruct (attained_bounded (fun s => s)) as [b [one le]]; [eauto |].
    exists b; split; [lra |]; intros s r hs _; split; [auto | pose proof (Rabs_pos (s - r)); nra].
  Qed.

  Lemma steady_plus c d : steady c -> steady d -> steady (fun s => c s + d s).
  Proof.
    intros [a [pa lc]] [b [pb ld]]; exists (a + b); split; [lra |]; intros s r hs hr.
    generalize (lc s r hs hr) (ld s r hs hr); rewrite !Rabs_between; lra.
  Qed.

  Lemma steady_opp c : steady c -> steady (fun s => - c s).
  Proof.
    intros [a [pa lc]]; exists a; split; trivial; intros s r hs hr.
    generalize (lc s r hs hr); rewrite !Rabs_between; lra.
  Qed.

  Lemma abs_product_le x y a b : Rabs x <= a -> Rabs y <= b -> Rabs (x * y) <= a * b.
  Proof. rewrite Rabs_mult; apply Rmult_le_compat; apply Rabs_pos. Qed.

  Lemma steady_times c d : steady c -> steady d -> steady (fun s => c s * d s).
  Proof.
    intros [a [pa lc]] [b [pb ld]]; exists (2 * a * b); split; [nra |]; intros s r hs hr.
    destruct (lc s r hs hr) as [cs dc], (ld s r hs hr) as [ds dd], (lc r r hr hr) as [cr _].
    generalize (abs_product_le _ _ _ _ cs ds) (abs_product_le _ _ _ _ dc ds)
      (abs_product_le _ _ _ _ cr dd); rewrite !Rabs_between; lra.
  Qed.

  Lemma steady_power c n : steady c -> steady (fun s => c s ^ n).
  Proof. intro; induction n; [apply (steady_const 1) | apply (steady_times c); assumption]. Qed.

  Lemma steady_inverse c :
    t ⟶ l -> (forall s, attained s -> c s <> 0) -> steady c -> steady (fun s => / c s).
  Proof.
    intros lim nonzero [a [pa lc]]; assert (at_limit : attained l) by (left; reflexivity).
    destruct (attained_bounded (fun s => / c s)) as [b [one le]].
    { exists (/ c l); apply (continuity_seq Rinv (fun k => c (t k))).
      - apply (continuity_pt_inv id); [apply derivable_continuous_pt, derivable_pt_id |].
        exact (nonzero l at_limit).
      - apply (limit_squeeze a (fun k => Rabs (t k - l))); [| intro; apply lc; auto using attained_step].
        intros e pos; destruct (lim e pos) as [n near]; exists n; unfold R_dist in *; intros.
        rewrite Rminus_0_r, Rabs_Rabsolu; auto. }
    assert (0 <= a * b * b) by (repeat apply Rmult_le_pos; lra).
    exists (b + a * b * b); split; [lra |]; intros s r hs hr; split; [specialize (le s hs); lra |].
    replace (/ c s - / c r) with (- ((c s - c r) * / c s * / c r)) by (field; auto).
    rewrite Rabs_Ropp; eapply Rle_trans;
      [exact (abs_product_le _ _ _ _ (abs_product_le _ _ _ _ (proj2 (lc s r hs hr)) (le s hs)) (le r hr)) |].
    pose proof (Rabs_pos (s - r)); nra.
  Qed.

  Context {U X Y : Hilbert}.

  Lemma steady_constant_map (K : U ⊸ X) : steady_map (fun _ => K).
  Proof.
    destruct (map_bound K) as [b [pos le]]; exists b; split; [lra |]; intros s r u _ _.
    split; [apply le |]; rewrite sub_self, norm_zero.
    repeat apply Rmult_le_pos; auto using Rabs_pos, norm_nonneg; lra.
  Qed.

  Lemma steady_add (f g : R -> U -> X) :
    steady_map f -> steady_map g -> steady_map (fun s u => f s u ⊕ g s u).
  Proof.
    intros [a [pa lf]] [b [pb lg]]; exists (a + b); split; [lra |]; intros s r u hs hr.
    regroup (f s u ⊕ g s u ⊖ (f r u ⊕ g r u)) as (f s u ⊖ f r u ⊕ (g s u ⊖ g r u)).
    destruct (lf s r u hs hr), (lg s r u hs hr).
    rewrite !Rmult_plus_distr_r; split; apply norm_add_le; assumption.
  Qed.

  Lemma steady_pair (f : R -> U -> X) (g : R -> U -> Y) :
    steady_map f -> steady_map g -> steady_map (X := X × Y) (fun s u => (f s u, g s u)).
  Proof.
    intros [a [pa lf]] [b [pb lg]]; exists (a + b); split; [lra |]; intros s r u hs hr.
    destruct (lf s r u hs hr), (lg s r u hs hr).
    rewrite !Rmult_plus_distr_r; split; apply norm_pair_le; assumption.
  Qed.

  Lemma steady_apply (K : X ⊸ Y) (f : R -> U -> X) :
    steady_map f -> steady_map (fun s u => K (f s u)).
  Proof.
    intros [a [pa lf]]; destruct (map_bound K) as [b [pb%Rlt_le le]]; exists (b * a).
    split; [nra |]; intros s r u hs hr; destruct (lf s r u hs hr) as [size change].
    rewrite <- map_sub; generalize (norm_map_le _ _ _ _ le pb size) (norm_map_le _ _ _ _ le pb change).
    lra.
  Qed.

  Lemma scaled_le c (x : X) a b : Rabs c <= a -> ‖x‖ <= b -> ‖c · x‖ <= a * b.
  Proof. rewrite norm_scale; apply Rmult_le_compat; [apply Rabs_pos | apply norm_nonneg]. Qed.

  Lemma steady_scale c (f : R -> U -> X) :
    steady c -> steady_map f -> steady_map (fun s u => c s · f s u).
  Proof.
    intros [a [pa lc]] [b [pb lf]]; exists (2 * a * b); split; [nra |]; intros s r u hs hr.
    destruct (lc s r hs hr) as [cs dc], (lf s r u hs hr) as [fs df], (lc r r hr hr) as [cr _].
    regroup (c s · f s u ⊖ c r · f r u) as ((c s - c r) · f s u ⊕ c r · (f s u ⊖ f r u)).
    generalize (scaled_le _ _ _ _ cs fs) (norm_nonneg (c s · f s u))
      (norm_add_le _ _ _ _ (scaled_le _ _ _ _ dc fs) (scaled_le _ _ _ _ cr df)); lra.
  Qed.
End Dependence.

(** ** The theorem *)

Theorem varying_converges {U} (T : block U U) (M : R -> block U U) (B : R -> U -> U) t θ :
  stepsizes t -> (forall s, 0 < s -> acts_as (M s) (B s)) ->
  (forall l, t ⟶ l -> (forall s, attained t l s -> 0 < s) -> steady_map t l B) ->
  θ = 1 -> (forall s, 0 < s -> well_posed T (M s)) ->
  varying_scheme_converges T (fun k => M (t k)) θ.
Proof.
  intros [pos [[l [pl lim]] sum]] acts smooth -> posed.
  split; [intro k; apply well_posed_step, posed, pos |]; intros solvable u p step relax.
  assert (value : forall s (K : U ⊸ U), 0 < s -> (forall x y, M s x y <-> y = K x) -> forall x, K x = B s x).
  { intros s K [K' [A A' _ same]]%acts graph x; apply same, graph; reflexivity. }
  destruct (smooth l lim) as [b [pb change]]; [intros s [-> | [k ->]]; trivial |].
  destruct (choice _ (fun k => posed _ (pos k))) as [K each].
  destruct (posed l pl) as (Kl & L & graph & max & _ & lip).
  assert (at_step : forall k x, K k x = B (t k) x).
  { intro k; destruct (each k) as (? & ? & _); apply value; trivial. }
  assert (next : forall k, u (S k) = p k) by (intro; rewrite relax; vector_eq).
  destruct (proximal_point_converges U T K u max) as [z [solves weak]].
  - split; [exact solvable |]; split; [| split].
    + intro k; destruct (each k) as (c & _ & _ & semi & bound).
      apply (lipschitz_admissible _ _ c semi bound); intro; apply (lipschitz_onto T _ c); trivial.
      apply semi.
    + exists (fun k => b * Rabs (t (S k) - t k)); split; [apply summable_scale; assumption |].
      intros k x; rewrite !at_step; apply change; apply attained_step.
    + apply (lipschitz_weaken _ _ _ (Rabs L)) in lip; [| apply Rle_abs].
      pose proof (Rabs_pos L) as pL; assert (0 <= Rabs L * b) by nra.
      destruct (lim (/ (2 * (Rabs L * b + 1)))) as [n near]; [apply Rinv_0_lt_compat; lra |].
      apply (lipschitz_eventually T _ n); [intro k; destruct (each k) as (c & ?); exists c; tauto |].
      exists (2 * Rabs L); intros k late%near; apply (lipschitz_nearby T Kl _ _ (b * Rabs (l - t k)));
        trivial.
      * apply (Rmult_lt_compat_l (2 * (Rabs L * b + 1))) in late; [| lra].
        rewrite Rinv_r, R_dist_sym in late by lra; unfold R_dist in late.
        pose proof (Rabs_pos (l - t k)); lra.
      * intro x; rewrite at_step, (value l Kl pl graph).
        apply change; [left; reflexivity | apply attained_step].
  - intro k; destruct (each k) as (? & same & _); rewrite next.
    apply (step_is_proximal T _ _ _ _ same), step.
  - exists z; repeat split; trivial; apply (weak_ext _ _ _ (proj2 (weak_shift u z) weak) next).
Qed.

Ltac steady_scalar :=
  lazymatch goal with
  | |- steady _ _ (fun _ => ?a) => apply (steady_const _ _ a)
  | |- steady _ _ (fun s => s) => apply steady_id; assumption
  | |- steady _ _ (fun s => @?c s + @?d s) => apply (steady_plus _ _ c d); steady_scalar
  | |- steady _ _ (fun s => @?c s * @?d s) => apply (steady_times _ _ c d); steady_scalar
  | |- steady _ _ (fun s => - @?c s) => apply (steady_opp _ _ c); steady_scalar
  | |- steady _ _ (fun s => @?c s ^ ?n) => apply (steady_power _ _ c n); steady_scalar
  | positive : forall s, attained _ _ s -> 0 < s |- steady _ _ (fun s => / @?c s) =>
    apply (steady_inverse _ _ c); [assumption | intros ? ?%positive; nonzero | steady_scalar]
  end.

Ltac steady_blocks :=
  lazymatch goal with
  | |- steady_map _ _ (fun s u => u) => exact (steady_constant_map _ _ identity_map)
  | |- steady_map _ _ (fun s u => zero) => exact (steady_constant_map _ _ zero_map)
  | |- steady_map _ _ (fun s u => @?f s u ⊕ @?g s u) => apply (steady_add _ _ f g); steady_blocks
  | |- steady_map _ _ (fun s u => (@?f s u, @?g s u)) =>
    refine (steady_pair _ _ f g _ _); steady_blocks
  | |- steady_map _ _ (fun s u => @?c s · @?f s u) =>
    apply (steady_scale _ _ c f); [steady_scalar | steady_blocks]
  | |- steady_map _ _ (fun s u => apply _ _ ?K (@?f s u)) =>
    apply (steady_apply _ _ K f); steady_blocks
  | |- steady_map _ _ (fun s u => fst (@?f s u)) =>
    refine (steady_apply _ _ fst_map f _); steady_blocks
  | |- steady_map _ _ (fun s u => snd (@?f s u)) =>
    refine (steady_apply _ _ snd_map f _); steady_blocks
  end.

(** Leaves θ = 1, and that the scheme is well posed for each fixed positive value of [t]. *)
Ltac varying_stepsize t :=
  lazymatch goal with valid : stepsizes t |- varying_scheme_converges ?T ?M _ =>
    lazymatch eval pattern t in M with ?F _ =>
      let M := eval cbv beta in (fun s : R => F (fun _ => s) O) in
      eapply (varying_converges T M _ t _ valid);
      [ intros ? ?; cbv beta; linear_blocks
      | intros ? ? ?; cbv beta delta [Rdiv Rminus]; steady_blocks
      | | clear t valid; cbv beta ]
    end
  end.
