; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; A function of two bits has at most four different results.
(set-logic ALL)
(declare-sort U 0)
(declare-fun f (Bool (_ BitVec 1)) U)
(declare-const p Bool)
(declare-const x (_ BitVec 1))
(assert (distinct (f p x) (f true #b0) (f true #b1) (f false #b0)))
(check-sat)
(assert (distinct (f p x) (f false #b1)))
(check-sat)
