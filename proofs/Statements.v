(** * The definitions and the statements

    Numbers refer to Lorenz, Marquardt and Naldi, "The Degenerate Variable Metric
    Proximal Point Algorithm and Adaptive Stepsizes for Primal-Dual Douglas-Rachford",
    and "correction n" to docs/corrections.md.

    This file uses only Coq's real numbers. Each [Definition name : Prop] is a statement,
    and Theorems.v proves it under the same name. *)

From Coq Require Export Reals.
Open Scope R_scope.

(** ** Real Hilbert spaces, of any dimension
    The laws of a vector space follow from these fields (Hilbert.v, [vector_space_laws]). *)

Notation "a ⟶ l" := (Un_cv a l) (at level 70).

Record Hilbert := {
  vector :> Type;
  zero : vector;
  add : vector -> vector -> vector;
  sub : vector -> vector -> vector;
  scale : R -> vector -> vector;
  inner : vector -> vector -> R;
  inner_sym : forall x y, inner x y = inner y x;
  inner_zero : forall z, inner zero z = 0;
  inner_add : forall x y z, inner (add x y) z = inner x z + inner y z;
  inner_sub : forall x y z, inner (sub x y) z = inner x z - inner y z;
  inner_scale : forall a x z, inner (scale a x) z = a * inner x z;
  inner_nonneg : forall x, 0 <= inner x x;
  inner_separates : forall x y, (forall z, inner x z = inner y z) -> x = y;
  complete : forall u : nat -> vector,
    (forall e, 0 < e -> exists N, forall m n, (N <= m)%nat -> (N <= n)%nat ->
       inner (sub (u m) (u n)) (sub (u m) (u n)) < e) ->
    exists l, (fun n => inner (sub (u n) l) (sub (u n) l)) ⟶ 0 }.
Arguments zero {_}. Arguments add {_}. Arguments sub {_}.
Arguments scale {_}. Arguments inner {_}.

Definition norm {H : Hilbert} (x : H) := sqrt (inner x x).
Infix "⊕" := add (at level 50, left associativity).
Infix "⊖" := sub (at level 50, left associativity).
Infix "·" := scale (at level 40, left associativity).
Notation "⟨ x , y ⟩" := (inner x y) (format "⟨ x ,  y ⟩").
Notation "‖ x ‖" := (norm x) (at level 20, x at level 50, format "‖ x ‖").

(** ** Sequences *)

Fixpoint partial_sum (a : nat -> R) n := match n with O => 0 | S k => partial_sum a k + a k end.
Definition summable (a : nat -> R) :=
  (forall k, 0 <= a k) /\ exists B, forall n, partial_sum a n <= B.
Definition increasing_indices (φ : nat -> nat) := forall n, (φ n < φ (S n))%nat.

Section Sequences.
  Context {H : Hilbert} (u : nat -> H).
  Definition bounded_sequence := exists B, forall k, ‖u k‖ <= B.
  Definition converges_strongly l := (fun k => ‖u k ⊖ l‖) ⟶ 0.
  Definition converges_weakly l := forall z, (fun k => ⟨u k, z⟩) ⟶ ⟨l, z⟩.
End Sequences.
Infix "⇀" := converges_weakly (at level 70).

Definition weak_cluster_point {H : Hilbert} (u : nat -> H) l :=
  exists φ, increasing_indices φ /\ (fun n => u (φ n)) ⇀ l.
Definition closed {H : Hilbert} (C : H -> Prop) :=
  forall u l, (forall k, C (u k)) -> converges_strongly u l -> C l.
Definition convex {H : Hilbert} (C : H -> Prop) :=
  forall x y t, 0 < t < 1 -> C x -> C y -> C ((1 - t) · x ⊕ t · y).

(** ** Linear maps. [X ⊸ Y] is the type of the bounded ones. *)

Definition linear {X Y : Hilbert} (L : X -> Y) :=
  (forall x y, L (x ⊕ y) = L x ⊕ L y) /\ (forall a x, L (a · x) = a · L x).
Definition norm_at_most {X Y : Hilbert} (L : X -> Y) c := forall x, ‖L x‖ <= c * ‖x‖.
Record bounded_map (X Y : Hilbert) := {
  apply :> X -> Y;
  map_linear : linear apply;
  map_bounded : exists c, norm_at_most apply c }.
Infix "⊸" := bounded_map (at level 90, right associativity).

Definition adjoint {X Y : Hilbert} (K : X -> Y) (K' : Y -> X) := forall x y, ⟨K x, y⟩ = ⟨x, K' y⟩.
Definition inverse_maps {H : Hilbert} (L L' : H -> H) := forall x, L (L' x) = x /\ L' (L x) = x.
(** [sqnorm M x] is the square of the seminorm of [x] in the metric [M]. *)
Definition sqnorm {H : Hilbert} (M : H -> H) x := ⟨M x, x⟩.
Definition nonnegative {H : Hilbert} (M : H -> H) := forall x, 0 <= ⟨M x, x⟩.
Definition semidefinite {H : Hilbert} (M : H -> H) := adjoint M M /\ nonnegative M.
(** Σ ‖M(k+1) − M(k)‖ < ∞ *)
Definition summable_changes {H : Hilbert} (M : nat -> H ⊸ H) :=
  exists m, summable m /\ forall k, norm_at_most (fun x => M (S k) x ⊖ M k x) (m k).

(** ** Set-valued operators. [T u v] says v ∈ T u, so [T u zero] says that u is a zero. *)

Definition operator (H : Hilbert) := H -> H -> Prop.

Section Operators.
  Context {H : Hilbert}.
  Implicit Types (T A B : operator H) (M Δ : H -> H).

  Definition inverse T : operator H := fun v u => T u v.
  Definition monotone T := forall u v u' v', T u v -> T u' v' -> 0 <= ⟨u ⊖ u', v ⊖ v'⟩.
  Definition maximal_monotone T := monotone T /\
    forall u v, (forall u' v', T u' v' -> 0 <= ⟨u ⊖ u', v ⊖ v'⟩) -> T u v.
  Definition zero_of_sum A B x := exists a b, A x a /\ B x b /\ a ⊕ b = zero.

  (** x ∈ (I + Δ A)⁻¹ w. A stepsize t is the map [scale t]. *)
  Definition resolvent Δ A w x := exists a, A x a /\ w = x ⊕ Δ a.
  (** p ∈ (M + T)⁻¹ M u *)
  Definition proximal_step M T u p := T p (M u ⊖ M p).
  (** (M + T)⁻¹ is L-Lipschitz. *)
  Definition lipschitz_inverse M T L :=
    forall a b p q, T p (a ⊖ M p) -> T q (b ⊖ M q) -> ‖p ⊖ q‖ <= L * ‖a ⊖ b‖.
  (** Definition 1.1 *)
  Definition admissible M T := semidefinite M /\ forall u, exists! p, proximal_step M T u p.
  (** Definition 2.1, for the operator M⁻¹ T *)
  Definition monotone_in M T :=
    forall u v u' v', T u (M v) -> T u' (M v') -> 0 <= ⟨M (u ⊖ u'), v ⊖ v'⟩.
End Operators.

(** ** The ground, which the paper cites *)

Definition projection_theorem : Prop := forall (H : Hilbert) (C : H -> Prop) x,
  (exists y, C y) -> convex C -> closed C ->
  exists p, C p /\ forall y, C y -> ⟨x ⊖ p, y ⊖ p⟩ <= 0.

Definition riesz_representation : Prop := forall (H : Hilbert) (f : H -> R) c,
  (forall x y, f (x ⊕ y) = f x + f y) -> (forall a x, f (a · x) = a * f x) ->
  (forall x, f x <= c * ‖x‖) -> exists v, forall x, f x = ⟨v, x⟩.

Definition weak_compactness : Prop := forall (H : Hilbert) (u : nat -> H),
  bounded_sequence u -> exists l, weak_cluster_point u l.

Definition minty_theorem : Prop := forall (H : Hilbert) (T : operator H),
  maximal_monotone T <-> monotone T /\ forall w, exists x, T x (w ⊖ x).

Definition graph_closedness : Prop := forall (H : Hilbert) (T : operator H) u v x y,
  maximal_monotone T -> (forall k, T (u k) (v k)) ->
  u ⇀ x -> converges_strongly v y -> T x y.

(** ** Section 2: the proximal point algorithm *)

Definition fixed_points_are_zeros : Prop := forall (H : Hilbert) (T : operator H) M u,
  proximal_step M T u u <-> T u zero.

Definition lemma_2_2 : Prop := forall (H : Hilbert) (T : operator H) (M : H ⊸ H) u p v q,
  admissible M T -> monotone_in M T -> proximal_step M T u p -> proximal_step M T v q ->
  sqnorm M (p ⊖ q) + sqnorm M ((u ⊖ p) ⊖ (v ⊖ q)) <= sqnorm M (u ⊖ v).

Definition proposition_2_3 : Prop := forall (H : Hilbert) (M : H ⊸ H), semidefinite M ->
  exists (D : Hilbert) (C : D ⊸ H) (C' : H ⊸ D),
    adjoint C C' /\ (forall d d', C d = C d' -> d = d') /\ (forall x, M x = C (C' x)) /\
    (closed (fun y => exists x, M x = y) -> forall d, exists x, C' x = d).

(** The paper has ε = 0. Correction 2 needs the extra term. *)
Definition lemma_2_4 : Prop := forall α β m ε : nat -> R,
  (forall k, 0 <= α k) -> (forall k, 0 <= β k) -> summable m -> summable ε ->
  (forall k, α (S k) <= (1 + m k) * α k - β k + ε k) ->
  (exists l, α ⟶ l) /\ summable β.

(** What 2.5 to 2.7 assume. The paper also assumes an admissible limit M of the metrics.
    No proof needs it, and its fixed points are the zeros of T, so it is left out. *)
Definition variable_metric {H : Hilbert} (T : operator H) (M : nat -> H ⊸ H) :=
  (exists z, T z zero) /\ (forall k, admissible (M k) T) /\ summable_changes M /\
  exists L, forall k, lipschitz_inverse (M k) T L.

(** The iteration with errors ‖e(k)‖ ≤ η(k) (1 + ‖u(k)‖), which correction 2 needs.
    The paper has e = 0. *)
Definition inexact_iteration {H : Hilbert} (T : operator H) (M : nat -> H ⊸ H) (u : nat -> H) :=
  exists η, summable η /\ forall k, exists e,
    ‖e‖ <= η k * (1 + ‖u k‖) /\ proximal_step (M k) T (u k ⊕ e) (u (S k)).

(** The steps are squared: the paper's sum can be infinite (correction 3). *)
Definition lemma_2_5 : Prop := forall (H : Hilbert) (T : operator H) M u,
  variable_metric T M -> (forall k, monotone_in (M k) T) -> inexact_iteration T M u ->
  bounded_sequence u /\
  (forall z, T z zero -> exists l, (fun k => sqrt (sqnorm (M k) (u k ⊖ z))) ⟶ l) /\
  summable (fun k => sqnorm (M k) (u (S k) ⊖ u k)).

Definition theorem_2_6 : Prop := forall (H : Hilbert) (T : operator H) M u,
  variable_metric T M -> (forall k, monotone_in (M k) T) -> inexact_iteration T M u ->
  (forall z, weak_cluster_point u z -> T z zero) -> exists z, T z zero /\ u ⇀ z.

Definition corollary_2_7 : Prop := forall (H : Hilbert) (T : operator H) M u,
  maximal_monotone T -> variable_metric T M ->
  (forall k, proximal_step (M k) T (u k) (u (S k))) -> exists z, T z zero /\ u ⇀ z.

Definition corollary_2_7_with_errors : Prop := forall (H : Hilbert) (T : operator H) M u,
  maximal_monotone T -> variable_metric T M ->
  inexact_iteration T M u -> exists z, T z zero /\ u ⇀ z.

(** Not in the paper: a fixed metric with relaxation. *)
Definition relaxed_convergence : Prop := forall (H : Hilbert) (T : operator H) (M : H ⊸ H) L θ u p,
  maximal_monotone T -> (exists z, T z zero) -> semidefinite M -> lipschitz_inverse M T L ->
  0 < θ < 2 -> (forall k, proximal_step M T (u k) (p k)) ->
  (forall k, u (S k) = u k ⊕ θ · (p k ⊖ u k)) -> exists z, T z zero /\ u ⇀ z /\ p ⇀ z.

(** ** Section 3.1: Douglas–Rachford *)

(** An equality of sets, so the resolvents need not be single valued or defined everywhere. *)
Definition proposition_3_1 : Prop := forall (H : Hilbert) (T : operator H) (Σ Σ' : H -> H) x y,
  linear Σ -> inverse_maps Σ Σ' ->
  resolvent Σ (inverse T) x y <-> exists p, resolvent Σ' T (Σ' x) p /\ y = x ⊖ Σ p.

Definition resolvent_is_defined : Prop := forall (H : Hilbert) (A : operator H) (Δ Δ' : H ⊸ H) w,
  maximal_monotone A -> semidefinite Δ -> inverse_maps Δ Δ' -> exists! x, resolvent Δ A w x.

Section DouglasRachford.
  Context {H : Hilbert} (A B : operator H) (Δ : H -> H).
  (** x = J_ΔA w and w' = w + J_ΔB (2x − w) − x *)
  Definition step_in_w w x w' :=
    resolvent Δ A w x /\ exists z, resolvent Δ B (2 · x ⊖ w) z /\ w' = w ⊕ z ⊖ x.
  (** The proximal step from (x, y) to (x', y'), by the next statement. *)
  Definition step_in_pair x y x' y' :=
    let w := x ⊖ Δ y in resolvent Δ A w x' /\ B (2 · x' ⊖ w ⊖ Δ y') y'.
End DouglasRachford.

(** First the two rows of M u ∈ (M + T) u' for T = [A, I; −I, B⁻¹] and M = [Δ⁻¹, −I; −I, Δ].
    Then y', with 2x' − w where the paper has 2x' + w (correction 1). Then the step in w. *)
Definition douglas_rachford_derivation : Prop :=
  forall (H : Hilbert) (A B : operator H) (Δ Δ' : H ⊸ H) x y x' y', inverse_maps Δ Δ' ->
  let w := x ⊖ Δ y in let step := step_in_pair A B Δ x y x' y' in
  (step <-> A x' (Δ' x ⊖ y ⊖ Δ' x') /\ inverse B y' (Δ y ⊖ x ⊕ 2 · x' ⊖ Δ y')) /\
  (step <-> resolvent Δ A w x' /\ resolvent Δ' (inverse B) (Δ' (2 · x' ⊖ w)) y') /\
  (step <-> step_in_w A B Δ w x' (x' ⊖ Δ y')).

(** What 3.2 assumes. The paper's bound on ‖Δ(k)‖ and its limit Δ follow from these. *)
Definition preconditioners {H : Hilbert} (Δ : nat -> H ⊸ H) :=
  summable_changes Δ /\ exists (Δ' : nat -> H ⊸ H) c,
    forall k, semidefinite (Δ k) /\ inverse_maps (Δ k) (Δ' k) /\ norm_at_most (Δ' k) c.
(** What 3.3 and 3.6 assume. *)
Definition stepsizes (t : nat -> R) :=
  (forall k, 0 < t k) /\ (exists l, 0 < l /\ t ⟶ l) /\ summable (fun k => Rabs (t (S k) - t k)).

(** When Δ varies, the iteration in w, which the paper states, is not the iteration in the
    pair, which its proof treats (correction 2). Both converge. *)
Definition proposition_3_2_keeping_w : Prop := forall (H : Hilbert) (A B : operator H) Δ w x,
  maximal_monotone A -> maximal_monotone B -> (exists z, zero_of_sum A B z) -> preconditioners Δ ->
  (forall k, step_in_w A B (Δ k) (w k) (x k) (w (S k))) ->
  (exists z, zero_of_sum A B z /\ x ⇀ z) /\ exists l, w ⇀ l.

Definition proposition_3_2_keeping_pair : Prop := forall (H : Hilbert) (A B : operator H) Δ x y,
  maximal_monotone A -> maximal_monotone B -> (exists z, zero_of_sum A B z) -> preconditioners Δ ->
  (forall k, step_in_pair A B (Δ k) (x k) (y k) (x (S k)) (y (S k))) ->
  exists z b, A z (-1 · b) /\ B z b /\ x ⇀ z /\ y ⇀ b.

Definition corollary_3_3_keeping_w : Prop := forall (H : Hilbert) (A B : operator H) t w x,
  maximal_monotone A -> maximal_monotone B -> (exists z, zero_of_sum A B z) -> stepsizes t ->
  (forall k, step_in_w A B (scale (t k)) (w k) (x k) (w (S k))) ->
  (exists z, zero_of_sum A B z /\ x ⇀ z) /\ exists l, w ⇀ l.

Definition corollary_3_3_keeping_pair : Prop := forall (H : Hilbert) (A B : operator H) t x y,
  maximal_monotone A -> maximal_monotone B -> (exists z, zero_of_sum A B z) -> stepsizes t ->
  (forall k, step_in_pair A B (scale (t k)) (x k) (y k) (x (S k)) (y (S k))) ->
  exists z b, A z (-1 · b) /\ B z b /\ x ⇀ z /\ y ⇀ b.

(** ** Section 3.2: primal-dual Douglas–Rachford
    A function with values in R ∪ {∞} is given by its epigraph: [f x r] says f(x) ≤ r. *)

Definition epigraph (H : Hilbert) := H -> R -> Prop.

Section Functions.
  Context {H : Hilbert} (f : epigraph H).
  Definition convex_function := forall x r y s t, 0 < t < 1 ->
    f x r -> f y s -> f ((1 - t) · x ⊕ t · y) ((1 - t) * r + t * s).
  Definition closed_function := forall u r x s,
    (forall k, f (u k) (r k)) -> converges_strongly u x -> r ⟶ s -> f x s.
  Definition proper_convex_lsc :=
    (forall x r s, f x r -> r <= s -> f x s) /\ (exists x r, f x r) /\
    (forall x, exists r, ~ f x r) /\ convex_function /\ closed_function.
  Definition conjugate : epigraph H := fun y r => forall x s, f x s -> ⟨x, y⟩ - s <= r.
  Definition subdifferential : operator H :=
    fun x v => exists r, f x r /\ forall y s, f y s -> r + ⟨v, y ⊖ x⟩ <= s.
  (** x minimises t f + ½ ‖· − p‖². *)
  Definition prox t p x := exists r, f x r /\
    forall y s, f y s -> t * r + ⟨x ⊖ p, x ⊖ p⟩ / 2 <= t * s + ⟨y ⊖ p, y ⊖ p⟩ / 2.
End Functions.

Section PrimalDual.
  Context {X Y : Hilbert} (f : epigraph X) (g : epigraph Y) (K : X -> Y) (K' : Y -> X).
  (** The lines of the iteration that follow x and y, with K' = K*. *)
  Definition linear_step t s p q x y p' q' := exists u v,
    u ⊕ t · K' v = 2 · x ⊖ p /\ v ⊖ s · K u = 2 · y ⊖ q /\ p' = p ⊕ u ⊖ x /\ q' = q ⊕ v ⊖ y.
  Definition primal_dual_step t s p q x y p' q' :=
    prox f t p x /\ prox (conjugate g) s q y /\ linear_step t s p q x y p' q'.
  Definition primal_dual_solution x y :=
    subdifferential f x (-1 · K' y) /\ subdifferential (conjugate g) y (K x).
  (** f(x) + g(K x) is finite and least. *)
  Definition minimizer x := exists a b, f x a /\ g (K x) b /\
    forall x' a' b', f x' a' -> g (K x') b' -> a + b <= a' + b'.
  (** The paper asks only for a minimizer, which is not enough (correction 6). *)
  Definition solvable := proper_convex_lsc f /\ proper_convex_lsc g /\ adjoint K K' /\
    exists x y, primal_dual_solution x y.
  Definition converges_to_solution x y :=
    exists x0 y0, primal_dual_solution x0 y0 /\ minimizer x0 /\ x ⇀ x0 /\ y ⇀ y0.
End PrimalDual.

Definition primal_dual_is_defined : Prop :=
  forall (X Y : Hilbert) f g (K : X ⊸ Y) (K' : Y ⊸ X) t s p q,
  proper_convex_lsc f -> proper_convex_lsc g -> adjoint K K' -> 0 < t -> 0 < s ->
  exists x y p' q', primal_dual_step f g K K' t s p q x y p' q'.

(** One stepsize t on the problem with g(·/β) and β K. *)
Definition rescaled_step {X Y : Hilbert} f (g : epigraph Y) (K : X -> Y) (K' : Y -> X) β t :=
  primal_dual_step f (fun y => g (/ β · y)) (fun x => β · K x) (fun y => β · K' y) t t.

(** The dual stepsize is β² t, where the paper has β t (correction 5). *)
Definition dual_stepsize : Prop :=
  forall (X Y : Hilbert) f g (K : X ⊸ Y) (K' : Y ⊸ X) β t p q x y p' q', 0 < β ->
  rescaled_step f g K K' β t p q x y p' q' <->
  primal_dual_step f g K K' t (β * β * t) p (β · q) x (β · y) p' (β · q').

Definition remark_3_4 : Prop :=
  forall (X Y : Hilbert) f g (K : X ⊸ Y) (K' : Y ⊸ X) (t s : nat -> R) p q x y,
  (forall k, 0 < t k /\ 0 < s k) -> let β k := sqrt (s k / t k) in
  forall k, rescaled_step f g K K' (β k) (t k) (p k) (q k) (x k) (y k) (p (S k)) (q (S k)) ->
  exists q', primal_dual_step f g K K' (t k) (s k) (p k) (β k · q k) (x k) (β k · y k) (p (S k)) q'
    /\ β (S k) · q (S k) = β (S k) / β k · q'.

(** The conclusion gives 0 ∈ A1 x + K* A2 K x, with y the element of A2 K x. *)
Definition remark_3_5 : Prop :=
  forall (X Y : Hilbert) A1 A2 (K : X ⊸ Y) (K' : Y ⊸ X) t s p q x y,
  let solution x y := A1 x (-1 · K' y) /\ A2 (K x) y in
  maximal_monotone A1 -> maximal_monotone A2 -> adjoint K K' -> (exists x y, solution x y) ->
  stepsizes t -> stepsizes s ->
  (forall k, resolvent (scale (t k)) A1 (p k) (x k) /\
     resolvent (scale (s k)) (inverse A2) (q k) (y k) /\
     linear_step K K' (t k) (s k) (p k) (q k) (x k) (y k) (p (S k)) (q (S k))) ->
  (exists x0 y0, solution x0 y0 /\ x ⇀ x0 /\ y ⇀ y0) /\ exists p0 q0, p ⇀ p0 /\ q ⇀ q0.

Definition proposition_3_6 : Prop :=
  forall (X Y : Hilbert) f g (K : X ⊸ Y) (K' : Y ⊸ X) t s p q x y,
  solvable f g K K' -> stepsizes t -> stepsizes s ->
  (forall k, primal_dual_step f g K K' (t k) (s k) (p k) (q k) (x k) (y k) (p (S k)) (q (S k))) ->
  converges_to_solution f g K K' x y /\ exists p0 q0, p ⇀ p0 /\ q ⇀ q0.

(** The other reading of correction 2: a change of stepsize rescales p − x and q − y. *)
Definition proposition_3_6_keeping_pair : Prop :=
  forall (X Y : Hilbert) f g (K : X ⊸ Y) (K' : Y ⊸ X) t s p q x y,
  solvable f g K K' -> stepsizes t -> stepsizes s ->
  (forall k, exists p' q', primal_dual_step f g K K' (t k) (s k) (p k) (q k) (x k) (y k) p' q' /\
     p (S k) = x k ⊕ t (S k) / t k · (p' ⊖ x k) /\ q (S k) = y k ⊕ s (S k) / s k · (q' ⊖ y k)) ->
  converges_to_solution f g K K' x y.

(** ** Section 4: eigenvalues and adaptive stepsizes *)

Section Eigenvalues.
  Context {H : Hilbert} (A B Δ Δ' : H -> H).
  (** x' = H_Δ x = J_ΔA (Δ A x + J_ΔB (x − Δ A x)) *)
  Definition linear_iteration x x' :=
    exists r, r ⊕ Δ (B r) = x ⊖ Δ (A x) /\ x' ⊕ Δ (A x') = Δ (A x) ⊕ r.
  (** H_Δ has the eigenvalue a + i b with the eigenvector z1 + i z2. *)
  Definition eigenpair a b z1 z2 := (z1 <> zero \/ z2 <> zero) /\
    linear_iteration z1 (a · z1 ⊖ b · z2) /\ linear_iteration z2 (b · z1 ⊕ a · z2).
  (** The paper's c, with Δ' = Δ⁻¹. *)
  Definition disc_constant z1 z2 := (⟨A z1, z1⟩ + ⟨A z2, z2⟩) /
    (sqnorm Δ' z1 + sqnorm Δ' z2 + sqnorm Δ (A z1) + sqnorm Δ (A z2)).
End Eigenvalues.

(** In any Hilbert space, and for the eigenvalue 1 too (correction 7). *)
Definition lemma_4_1 : Prop := forall (H : Hilbert) (A B Δ Δ' : H ⊸ H) a b z1 z2,
  nonnegative A -> nonnegative B -> semidefinite Δ -> inverse_maps Δ Δ' ->
  eigenpair A B Δ a b z1 z2 -> let c := disc_constant A Δ Δ' z1 z2 in
  0 <= c /\ 0 <= 1/4 - c / (1 + 2 * c) /\
  sqrt ((a - 1/2) ^ 2 + b ^ 2) <= sqrt (1/4 - c / (1 + 2 * c)) <= 1/2.

Definition lemma_4_1_skew : Prop := forall (H : Hilbert) (A B Δ Δ' : H ⊸ H) a b z1 z2,
  nonnegative A -> (forall x, ⟨B x, x⟩ = 0) -> semidefinite Δ -> inverse_maps Δ Δ' ->
  eigenpair A B Δ a b z1 z2 -> let c := disc_constant A Δ Δ' z1 z2 in
  (a - 1/2) ^ 2 + b ^ 2 = 1/4 - c / (1 + 2 * c).

(** The adaptive rule, with safeguards a and b, weights ω and the optional cap of Remark 4.4.
    Any step may take a fallback of Remark 4.3, the ratio 1 or b, so every threshold for a
    small denominator is covered. The paper's ω(0) = 1 is not needed. *)
Definition adaptive {H : Hilbert} (x p : nat -> H) (t : nat -> R) :=
  exists a b ω (cap : option R),
    0 < a <= b /\ summable ω /\ (forall k, ω k <= 1) /\ (forall c, cap = Some c -> 0 < c) /\
    0 < t O /\ forall k, exists r,
      (p k <> x k /\ r = Rmax a (Rmin b (‖x k‖ / ‖p k ⊖ x k‖)) \/ r = 1 \/ r = b) /\
      let next := (1 - ω k + ω k * r) * t k in
      t (S k) = match cap with Some c => Rmin c next | None => next end.

Definition adaptive_stepsizes : Prop := forall (H : Hilbert) (x p : nat -> H) t,
  adaptive x p t -> stepsizes t /\ exists c, 0 < c /\ forall k, c <= t k.

Definition adaptive_convergence : Prop :=
  forall (X Y : Hilbert) f g (K : X ⊸ Y) (K' : Y ⊸ X) t s p q x y,
  solvable f g K K' -> adaptive x p t -> adaptive y q s ->
  (forall k, primal_dual_step f g K K' (t k) (s k) (p k) (q k) (x k) (y k) (p (S k)) (q (S k))) ->
  converges_to_solution f g K K' x y.
