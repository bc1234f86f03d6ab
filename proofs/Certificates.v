(** * Checking a scheme's certificates

    A quadratic form is nonnegative if nothing is left of it after subtracting nonnegative multiples
    of squares and of bounds on norms. *)

From Fejer Require Export BlockTheorem Forms Signs.

(** ** Certificates *)

(** Evaluates the maps of a scheme at a tuple, and drops the large facts that arithmetic would scan. *)
Ltac evaluate :=
  repeat lazymatch goal with
  | h : controlled _ _ _ |- _ => clear h
  | h : acts_as _ _ |- _ => clear h
  | h : splits _ _ _ |- _ => clear h
  end;
  repeat lazymatch goal with x := _ |- _ => cbv beta iota delta [x fst snd]; clear x end;
  cbv beta iota delta [fst snd].

(** Introduces a tuple. The goal is hidden meanwhile, or each component would cost a copy of it. *)
Tactic Notation "at_point" simple_intropattern(point) :=
  let P := fresh "goal" in hnf;
  lazymatch goal with |- forall u : ?U, @?claim u =>
    pose (P := claim); change_no_check (forall u : U, P u)
  end;
  intros point; evaluate.

Ltac cancel_inverses := repeat match goal with inv : inverse_maps ?L ?L' |- _ =>
  progress rewrite ?(fun x => proj1 (inv x)), ?(fun x => proj2 (inv x)) end.

(** Proves [form = 0]. *)
Ltac vanishes :=
  evaluate; lazymatch goal with |- ?r = 0 => let f := form_of r in refine (form_vanishes f _) end;
  cbv [multiplied_out form_by termwise against]; cancel_inverses;
  first [lra | field_with_roots | fail 1 "the certificate does not add up"].

Ltac same_form := apply Rminus_diag_uniq; vanishes.
Ltac same_vector := apply inner_separates; intro; same_form.

Lemma subtract_fact c f r : 0 <= f -> 0 <= c -> 0 <= r - c * f -> 0 <= r.
Proof. nra. Qed.

(** One line of a certificate: takes c times the nonnegative form of [fact] from the goal. *)
Tactic Notation "subtract" constr(c) constr(fact) := refine (subtract_fact c _ _ fact _ _); [sign |].
Ltac nothing_left := apply Req_le_sym; vanishes.

Definition square {X : Hilbert} (v : X) : 0 <= ⟨v, v⟩ := inner_nonneg X v.

(** w is the image of v under maps whose norms multiply to at most c. *)
Definition image_within {X Y : Hilbert} (v : X) (w : Y) c := 0 <= c /\ ‖w‖ <= c * ‖v‖.
Definition norm_bound {X Y : Hilbert} (K : X -> Y) c := 0 <= c /\ norm_at_most K c.

Lemma bound_of {X Y : Hilbert} {K : X -> Y} {c} : norm_at_most K c -> 0 <= c -> norm_bound K c.
Proof. split; assumption. Qed.

Lemma starting_at {X : Hilbert} (v : X) : image_within v v 1.
Proof. split; lra. Qed.

Lemma through {X Y Z : Hilbert} {K : Y -> Z} {b c} {v : X} {w} :
  norm_bound K b -> image_within v w c -> image_within v (K w) (b * c).
Proof.
  intros [pb bound] [pc le]; split; [nra |]; rewrite Rmult_assoc; apply norm_map_le; assumption.
Qed.

Section Bounds.
  Context {X : Hilbert} {v w : X} {c : R} (within : image_within v w c).
  Let size := proj1 (Rabs_between _ _) (inner_abs_le w v _ _ (proj2 within) (Rle_refl _)).

  Lemma bound_minus : 0 <= c * ⟨v, v⟩ - ⟨w, v⟩.
  Proof. rewrite <- norm_squared; pose proof size; lra. Qed.

  Lemma bound_plus : 0 <= c * ⟨v, v⟩ + ⟨w, v⟩.
  Proof. rewrite <- norm_squared; pose proof size; lra. Qed.
End Bounds.

Lemma adjoint_bound {X Y : Hilbert} {K : X -> Y} {K' c} :
  adjoint K K' -> norm_bound K c -> norm_bound K' c.
Proof.
  intros adj [pos bound]; split; [exact pos |]; intro y.
  pose proof (inner_le _ y _ _ (bound (K' y)) (Rle_refl _)) as le.
  rewrite adj, <- norm_squared in le; pose proof (norm_nonneg y).
  destruct (norm_nonneg (K' y)) as [far | <-]; nra.
Qed.

Lemma coercive_identity {X : Hilbert} : coercive (fun x : X => x).
Proof. exists 1; split; intros; lra. Qed.

Lemma coercive_above {X : Hilbert} {P D : X -> X} c :
  coercive P -> 0 < c -> (forall x, 0 <= ⟨D x, x⟩ - c * ⟨P x, x⟩) -> coercive D.
Proof.
  intros [b [pb le]] pc above; exists (c * b); split; [nra |]; intro x.
  specialize (le x); specialize (above x); nra.
Qed.

(** ** Taking a scheme apart *)

Ltac linear_entry :=
  lazymatch goal with
  | |- represents null_block _ _ => apply represents_null
  | |- represents I _ _ => apply represents_identity
  | |- represents (graph_of _) _ _ => eapply represents_map; eassumption
  | |- represents (block_sum _ _) _ _ => eapply represents_sum; linear_entry
  | |- represents (block_multiple _ _) _ _ => eapply represents_multiple; linear_entry
  | |- represents (block_after _ _) _ _ => eapply represents_after; linear_entry
  | |- represents (block_adjoint _) _ _ => eapply represents_adjoint; linear_entry
  | |- represents (block_inverse (block_multiple _ _)) _ _ =>
    eapply represents_inverse_multiple; [linear_entry | nonzero]
  | |- represents (block_inverse I) _ _ => apply represents_inverse_identity
  | |- represents (block_inverse _) _ _ => eapply represents_inverse; [eassumption | assumption]
  end.

Ltac linear_blocks :=
  lazymatch goal with
  | |- acts_as (over _ _) _ => eapply acts_as_over; linear_blocks
  | |- acts_as (beside _ _) _ => eapply acts_as_beside; linear_blocks
  | |- acts_as _ _ => eapply acts_as_entry; linear_entry
  end.

(** Leaves the entry in column [i], counted from 0, of a row whose other entries are linear. *)
Ltac split_row i :=
  lazymatch goal with
  | |- splits (beside _ _) _ _ =>
    lazymatch i with
    | O => eapply splits_here; [| linear_blocks]
    | S ?i => eapply splits_further; [linear_blocks | split_row i]
    end
  | _ => idtac
  end.

Ltac row_of T i :=
  lazymatch T with
  | over ?row ?rest => lazymatch i with O => row | S ?i => row_of rest i end
  | _ => T
  end.

(** Opens the goal that the diagonal entry of row [i] splits, and names the fact for the row. *)
Tactic Notation "row" constr(i) "as" ident(name) :=
  lazymatch goal with |- well_posed ?T _ =>
    let row := row_of T i in eassert (name : splits row _ _); [split_row i |]
  end.

Ltac stack rows :=
  lazymatch rows with
  | (?first, ?rest) => let rest := stack rest in uconstr:(splits_over _ _ _ _ _ _ first rest)
  | _ => uconstr:(rows)
  end.

(** Applies the general theorem, given the nested pair of the facts for the rows. The operators get
    names, since written out and reduced they would have about n⁴ nodes for n blocks. *)
Ltac general_theorem rows :=
  let metric := fresh "metric" in let parts := fresh "parts" in let stacked := stack rows in
  let T' := fresh "operator_T" in let L' := fresh "linear_T" in let B' := fresh "linear_M" in
  lazymatch goal with |- well_posed ?T ?M =>
    eassert (metric : acts_as M _) by linear_blocks;
    eassert (parts : splits T _ _) by refine stacked;
    lazymatch type of parts with splits _ ?π ?L => lazymatch type of metric with acts_as _ ?B =>
      pose (T' := T); pose (L' := L); pose (B' := B);
      refine (triangular_is_well_posed T' M π L' B' parts metric _ _ _ _ _); clear parts
    end end
  end;
  [ let u := fresh in intro u; cbv beta; repeat (reflexivity || destruct u as [? u]) | .. ].

Ltac known_variables :=
  lazymatch goal with
  | |- controlled ?T ?M (fun _ => zero) => apply (controlled_zero T M)
  | |- controlled ?T ?M (fun u => @?f u ⊕ @?g u) => apply (controlled_add T M f g); known_variables
  | |- controlled ?T ?M (fun u => ?c · @?f u) => apply (controlled_scale T M c f); known_variables
  | |- controlled ?T ?M (fun u => apply _ _ ?K (@?f u)) =>
    apply (controlled_map T M K f); known_variables
  | |- controlled _ _ (fun u => ?x u) =>
    lazymatch goal with known : controlled _ _ x |- _ => exact known end
  end.

(** Solves the row of the variable [x] as D x + known. Leaves that identity and D's coercivity. *)
Ltac solve_row x row D known :=
  lazymatch goal with metric : acts_as _ _ |- controlled ?T ?M _ =>
    assert (controlled T M x);
    [ refine (controlled_row T M _ _ _ D known row (acts_as_bounded _ _ metric) _ _ _ _);
      [ let graph := fresh in intros ? ? graph; cbv delta [T] in graph;
        repeat lazymatch type of row with splits ?r _ _ =>
          lazymatch type of graph with
          | over r _ _ _ => first [exact (proj1 graph) | apply proj2 in graph]
          | over _ _ _ _ => apply proj2 in graph
          | _ => exact graph
          end end
      | known_variables | | ]
    | ]
  end.

(** The whole tuple is controlled, given the nested pair of its variables. *)
Ltac every_variable variables :=
  lazymatch goal with |- controlled ?T ?M _ =>
    lazymatch variables with
    | (?x, ?rest) => refine (controlled_pair T M _ _ _ _); [every_variable x | every_variable rest]
    | ?x => lazymatch goal with known : controlled _ _ x |- _ => exact known end
    end
  end.
