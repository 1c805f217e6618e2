; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; A value cannot be an element of its own field.
(set-logic ALL)
(declare-datatype Tree ((leaf) (node (children (Array Int Tree)))))
(declare-const t Tree)
(assert (= t (select (children t) 3)))
(check-sat)
(assert ((_ is node) t))
(check-sat)
