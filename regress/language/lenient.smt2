; What z3 takes and the standard does not.
(declare-datatypes (T) ((Stack empty (put (top T) (rest Stack)))))
(declare-datatypes () ((Colour red green)))
(declare-sort U)
(declare-const r Real)
(declare-const s (Stack Colour))
(declare-fun f (Int) Int)
(declare-fun f (Bool) Int)
(push)
(assert (and (= r -5)))
(assert (implies true (is-put s)))
(assert (distinct (top s) red))
(assert (< (f 0) (f false) -1.5))
(check-sat-using (then simplify smt))
(get-value (r (top s) (rem 7 -2) (bv2int #b101) ((_ int2bv 3) -1)))
(get-info :reason-unknown)
(check-sat (> r 0))
(pop)

; EXPECT: sat
; EXPECT: ((r (- 5.0)) ((top s) green) ((rem 7 -2) (- 1)) ((bv2int #b101) 5) (((_ int2bv 3) -1) #b111))
; EXPECT: (:reason-unknown "")
; EXPECT: unsat
