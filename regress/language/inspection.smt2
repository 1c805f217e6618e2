(set-option :produce-assertions true)
(declare-const x Int)
(define-fun double ((n Int)) Int (* 2 n))
(get-model)
(assert (and (! (= (double x) 6) :named six) (not (! (< x 0) :named negative))))
(assert   (>  (! (+ x 1) :named next)   ; a comment
   0))
(get-assertions)
(check-sat)
(get-assignment)
(define-const later Int (- next))
(get-value (x (double later) (let ((y x)) (* y y))))
(eval (/ x 2) :completion true)
(assert false)
(get-value (x))
(check-sat)
(get-model)

; EXPECT: (error "4:1: model is not available: no check-sat since the last change")
; EXPECT: ((and (! (= (double x) 6) :named six) (not (! (< x 0) :named negative)))
; EXPECT:  (> (! (+ x 1) :named next) 0))
; EXPECT: sat
; EXPECT: ((six true) (negative false))
; EXPECT: ((x 3) ((double later) (- 8)) ((let ((y x)) (* y y)) 9))
; EXPECT: (/ 3.0 2.0)
; EXPECT: (error "15:1: model is not available: no check-sat since the last change")
; EXPECT: unsat
; EXPECT: (error "17:1: model is not available: the last answer was unsat")
; EXIT: 1
