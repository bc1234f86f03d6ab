(** * Block operators, and what it means for a scheme to converge

    With Statements.v and the product of spaces in Spaces.v, this is all that the theorem of a
    scheme refers to. It has no proofs. *)

From Fejer Require Export Spaces.

Infix "×" := product (at level 45, right associativity).

(** A set-valued map from X to Y. [e x y] says y ∈ e x. *)
Definition block (X Y : Hilbert) := X -> Y -> Prop.
Declare Scope block_scope.
Delimit Scope block_scope with block.
Bind Scope block_scope with block.

Definition graph_of {X Y} (K : X ⊸ Y) : block X Y := fun x y => y = K x.
Coercion graph_of : bounded_map >-> block.
Definition I {X} : block X X := fun x y => y = x.
Definition null_block {X Y} : block X Y := fun _ y => y = zero.

Section Algebra.
  Context {X Y Z : Hilbert}.
  Definition block_sum (e f : block X Y) : block X Y :=
    fun x y => exists a b, e x a /\ f x b /\ y = a ⊕ b.
  Definition block_multiple (c : R) (e : block X Y) : block X Y :=
    fun x y => exists a, e x a /\ y = c · a.
  Definition block_after (e : block Y Z) (f : block X Y) : block X Z :=
    fun x z => exists y, f x y /\ e y z.
  Definition block_inverse (e : block X Y) : block Y X := fun y x => e x y.
  Definition block_adjoint (e : block X Y) : block Y X :=
    fun y x' => forall x v, e x v -> ⟨v, y⟩ = ⟨x, x'⟩.
  (** The row [e f], and the column of e over f. *)
  Definition beside (e : block X Z) (f : block Y Z) : block (X × Y) Z :=
    fun u z => exists a b, e (fst u) a /\ f (snd u) b /\ z = a ⊕ b.
  Definition over (e : block X Y) (f : block X Z) : block X (Y × Z) :=
    fun x v => e x (fst v) /\ f x (snd v).
End Algebra.
Arguments beside {X Y Z} & e f.
Arguments over {X Y Z} & e f.

Notation "0" := null_block : block_scope.
Notation "e + f" := (block_sum e f) : block_scope.
Notation "c * e" := (block_multiple c e) : block_scope.
Notation "e / c" := (block_multiple (/ c) e) : block_scope.
Notation "- e" := (block_multiple (-1) e) : block_scope.
Notation "e - f" := (block_sum e (block_multiple (-1) f)) : block_scope.
Notation "e ∘ f" := (block_after e f) (at level 40, left associativity) : block_scope.
Notation "e ⁻¹" := (block_inverse e) (at level 4, left associativity, format "e ⁻¹") : block_scope.
Notation "e ^*" := (block_adjoint e) (at level 4, left associativity, format "e ^*") : block_scope.
Notation "[ a , .. , b , c ]" := (beside a .. (beside b c) ..) : block_scope.
Notation "⟦ a ; .. ; b ; c ⟧" := (over a .. (over b c) ..) : block_scope.
Notation "∂ f" := (subdifferential f) (at level 3, f at level 0, format "∂ f").

(** ** The constants of a class *)

Section Classes.
  Context {X : Hilbert}.
  Definition strongly_monotone μ (A : operator X) :=
    forall u v u' v', A u v -> A u' v' -> μ * ⟨u ⊖ u', u ⊖ u'⟩ <= ⟨u ⊖ u', v ⊖ v'⟩.
  Definition cocoercive β (A : operator X) := strongly_monotone β (inverse A).
  Definition lipschitz L (A : operator X) :=
    forall u v u' v', A u v -> A u' v' -> ‖v ⊖ v'‖ <= L * ‖u ⊖ u'‖.
  Definition coercive (D : X -> X) := exists c, 0 < c /\ forall x, c * ⟨x, x⟩ <= ⟨D x, x⟩.
  Definition positive_definite (Δ : X -> X) := adjoint Δ Δ /\ coercive Δ.
  Definition spectrum_within low high (Δ : X -> X) :=
    forall x, low * ⟨x, x⟩ <= ⟨Δ x, x⟩ <= high * ⟨x, x⟩.
End Classes.

(** ** The claim *)

(** In step k, p = (M + T)⁻¹ M u exists and is unique. If T has a zero, then from any start the
    iterates u⁺ = u + θ (p − u), and the points p, converge weakly to a zero. *)
Definition varying_scheme_converges {U} (T : block U U) (M : nat -> block U U) (θ : R) :=
  let step k := ((M k + T)⁻¹ ∘ M k)%block in
  (forall k u, exists! p, step k u p) /\
  ((exists z, T z zero) -> forall u p : nat -> U,
     (forall k, step k (u k) (p k)) -> (forall k, u (S k) = u k ⊕ θ · (p k ⊖ u k)) ->
     exists z, T z zero /\ u ⇀ z /\ p ⇀ z).

(** The same M in every step. *)
Definition scheme_converges {U} (T M : block U U) (θ : R) :=
  varying_scheme_converges T (fun _ => M) θ.
