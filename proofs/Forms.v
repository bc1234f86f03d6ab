(** * Multiplying out a form in inner products

    It is done by computation, with no rewriting, so the work grows with the number of terms and
    not with its square. *)

From Fejer Require Export Entries.

Inductive combination : Hilbert -> Type :=
| Atom {X : Hilbert} (x : X) : combination X
| Origin {X} : combination X
| Added {X} (a b : combination X) : combination X
| Subtracted {X} (a b : combination X) : combination X
| Scaled {X} (c : R) (a : combination X) : combination X
| Mapped {X Y} (K : X ⊸ Y) (K' : Y ⊸ X) (_ : adjoint K K') (a : combination X) : combination Y.

Fixpoint vector_of {X} (a : combination X) : X :=
  match a with
  | Atom x => x
  | Origin => zero
  | Added a b => vector_of a ⊕ vector_of b
  | Subtracted a b => vector_of a ⊖ vector_of b
  | Scaled c a => c · vector_of a
  | Mapped K _ _ a => K (vector_of a)
  end.

(** ⟨a, z⟩ as a sum of terms ⟨x, K' (… z)⟩, in which every map has moved to the right. *)
Fixpoint against {X} (a : combination X) : X -> R :=
  match a with
  | Atom x => fun z => ⟨x, z⟩
  | Origin => fun _ => 0
  | Added a b => fun z => against a z + against b z
  | Subtracted a b => fun z => against a z - against b z
  | Scaled c a => fun z => c * against a z
  | Mapped _ K' _ a => fun z => against a (K' z)
  end.

(** A linear functional, term by term. *)
Fixpoint termwise {X} (a : combination X) : (X -> R) -> R :=
  match a with
  | Atom x => fun f => f x
  | Origin => fun _ => 0
  | Added a b => fun f => termwise a f + termwise b f
  | Subtracted a b => fun f => termwise a f - termwise b f
  | Scaled c a => fun f => c * termwise a f
  | Mapped K _ _ a => fun f => termwise a (fun x => f (K x))
  end.

Lemma against_correct {X} (a : combination X) z : against a z = ⟨vector_of a, z⟩.
Proof. induction a; cbn; rewrite ?IHa, ?IHa1, ?IHa2; auto; distribute; reflexivity. Qed.

Lemma termwise_correct {X} (a : combination X) f z :
  (forall x, f x = ⟨z, x⟩) -> termwise a f = ⟨z, vector_of a⟩.
Proof.
  induction a as [| | | | | X Y K K' adj a IHa]; cbn; intro same.
  1-5: rewrite ?(IHa f z), ?(IHa1 f z), ?(IHa2 f z) by exact same; auto; distribute; reflexivity.
  rewrite (IHa _ (K' z)); [| intro; rewrite same; symmetry]; apply (adjoint_sym _ _ adj).
Qed.

Inductive form :=
| Inner {X} (a b : combination X)
| FormSum (f g : form)
| FormDifference (f g : form)
| FormMultiple (c : R) (f : form).

Fixpoint form_by (dot : forall X, combination X -> combination X -> R) f :=
  match f with
  | Inner a b => dot _ a b
  | FormSum f g => form_by dot f + form_by dot g
  | FormDifference f g => form_by dot f - form_by dot g
  | FormMultiple c f => c * form_by dot f
  end.

Definition as_written := form_by (fun X a b => ⟨vector_of a, vector_of b⟩).
(** Each product is taken in both orders, so no step has to use the symmetry of ⟨·, ·⟩. *)
Definition multiplied_out := form_by (fun X a b => termwise b (against a) + termwise a (against b)).

Lemma form_vanishes f : multiplied_out f = 0 -> as_written f = 0.
Proof.
  enough (multiplied_out f = 2 * as_written f) by lra; unfold multiplied_out, as_written.
  induction f; cbn; rewrite ?IHf, ?IHf1, ?IHf2; try ring.
  rewrite !(termwise_correct _ _ _ (against_correct _)), (inner_sym _ (vector_of b)); ring.
Qed.

Ltac combination_of X v :=
  lazymatch v with
  | zero => uconstr:(@Origin X)
  | ?a ⊕ ?b => let a := combination_of X a in let b := combination_of X b in uconstr:(@Added X a b)
  | ?a ⊖ ?b =>
    let a := combination_of X a in let b := combination_of X b in uconstr:(@Subtracted X a b)
  | ?c · ?a => let a := combination_of X a in uconstr:(@Scaled X c a)
  | apply ?W _ ?K ?a =>
    let a := combination_of W a in
    lazymatch goal with adj : adjoint (apply _ _ K) (apply _ _ ?K') |- _ =>
      uconstr:(@Mapped W X K K' adj a)
    end
  | _ => uconstr:(@Atom X v)
  end.

Ltac inner_of X a b :=
  lazymatch a with
  | (?a, ?a') => lazymatch b with (?b, ?b') => lazymatch X with ?X × ?X' =>
    let f := inner_of X a b in let g := inner_of X' a' b' in uconstr:(FormSum f g) end end
  | _ => let a := combination_of X a in let b := combination_of X b in uconstr:(@Inner X a b)
  end.

Ltac form_of r :=
  lazymatch r with
  | @inner ?X ?a ?b => inner_of X a b
  | ?f + ?g => let f := form_of f in let g := form_of g in uconstr:(FormSum f g)
  | ?f - ?g => let f := form_of f in let g := form_of g in uconstr:(FormDifference f g)
  | ?c * ?f => let f := form_of f in uconstr:(FormMultiple c f)
  end.
