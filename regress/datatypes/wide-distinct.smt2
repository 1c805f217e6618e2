; FLAGS: --check-models
; EXPECT: sat
; EXPECT: sat
; EXPECT: unsat
; A long distinct, true and false, over a sort with nine values.
(set-logic ALL)
(declare-datatype Colour ((red) (green) (blue)))
(declare-datatype Pair ((pair (first Colour) (second Colour))))
(declare-const x Pair)
(define-fun all () Bool
  (distinct x (pair red green) (pair red blue) (pair green red) (pair green green)
    (pair green blue) (pair blue red) (pair blue green) (pair blue blue)))
(check-sat-assuming (all))
(check-sat-assuming ((not all)))
(assert (= all (distinct x (pair red red))))
(check-sat)
