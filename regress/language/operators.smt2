(check-sat)
(get-value ((=> false true false) (xor true true true) (- 10 3 2) (div (- 7) 2) (mod (- 7) 2)))
(get-value (((_ divisible 3) 12) (to_int (- 1.5)) (is_int 2.0) (/ 1 4 2) (distinct 1 2 1)))
(get-value (((_ repeat 2) #b10) ((_ rotate_right 5) #x1) ((_ sign_extend 1) #b10) (bvcomp #x1 #x1)))
(get-value ((bv2nat #xF) (ubv_to_int #xF) (sbv_to_int #xF) ((_ int_to_bv 4) 18)))
(get-value ((bvuaddo #xF #x1) (bvsmulo #x2 #x3) (bvnego #x8) (bvudiv #x1 #x0)))

; EXPECT: sat
; EXPECT: (((=> false true false) true) ((xor true true true) true) ((- 10 3 2) 5) ((div (- 7) 2) (- 4)) ((mod (- 7) 2) 1))
; EXPECT: ((((_ divisible 3) 12) true) ((to_int (- 1.5)) (- 2)) ((is_int 2.0) true) ((/ 1 4 2) (/ 1.0 8.0)) ((distinct 1 2 1) false))
; EXPECT: ((((_ repeat 2) #b10) #b1010) (((_ rotate_right 5) #x1) #b1000) (((_ sign_extend 1) #b10) #b110) ((bvcomp #x1 #x1) #b1))
; EXPECT: (((bv2nat #xF) 15) ((ubv_to_int #xF) 15) ((sbv_to_int #xF) (- 1)) (((_ int_to_bv 4) 18) #b0010))
; EXPECT: (((bvuaddo #xF #x1) true) ((bvsmulo #x2 #x3) false) ((bvnego #x8) true) ((bvudiv #x1 #x0) #b1111))
