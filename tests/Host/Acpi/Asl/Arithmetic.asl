// In all of these files, a method T... must return what it does in acpiexec, and a method X... must raise the same error in both.
// That holds for every acpiexec since 2020. Where its versions differ, CaseTests has the answer.
Name (NUMB, 7)
Method (T001) { Return (Package () { Zero, One, Ones, 0x12, 0x1234, 0x12345678, 0x123456789ABCDEF0 }) }
Method (T002) { Return (Add (Ones, 2)) }
Method (T003) { Return (Subtract (1, 2)) }
Method (T004) { Return (Multiply (0x12345678, 0x9ABCDEF1)) }
Method (T005) { Divide (47, 5, Local0, Local1)  Return (Local0 * 100 + Local1) }
Method (T006) { Return (Divide (47, 5)) }
Method (T007) { Divide (47, 5, Local0, Local0)  Return (Local0) }
Method (T008) { Return (Mod (47, 5)) }
Method (X009) { Local0 = 0  Return (Divide (1, Local0)) }
Method (X010) { Local0 = 0  Return (Mod (1, Local0)) }
Method (T011) { Return (ShiftLeft (0xF1, 28)) }
Method (T012) { Return (ShiftLeft (1, 32) | ShiftLeft (2, 64) | ShiftLeft (4, 0x100)) }
Method (T013) { Return (ShiftRight (Ones, 31) + ShiftRight (Ones, 64)) }
Method (T014) { Return (And (0xC, 0xA) << 8 | Or (0xC, 0xA) << 4 | XOr (0xC, 0xA)) }
Method (T015) { Return (NAnd (0xC, 0xA)) }
Method (T016) { Return (NOr (0xC, 0xA)) }
Method (T017) { Not (5, Local0)  Return (Local0) }
Method (T018) { Return (FindSetLeftBit (0x50) << 16 | FindSetLeftBit (0) << 8 | FindSetLeftBit (Ones)) }
Method (T019) { Return (FindSetRightBit (0x50) << 8 | FindSetRightBit (0)) }
Method (T020) { Return (ToBCD (12345678)) }
Method (T021) { Return (FromBCD (0x98765432)) }
Method (X022) { Local0 = 0x1A  Return (FromBCD (Local0)) }
Method (X023) { Local0 = Ones  Return (ToBCD (Local0)) }
Method (T024) { Local0 = Ones  Increment (Local0)  Return (Local0) }
Method (T025) { Local0 = 0  Return (Decrement (Local0)) }
Method (T026) { Increment (NUMB)  Return (NUMB) }
Method (T027) { Return (Add (NUMB, Increment (NUMB))) }
Method (T028) { Return (LAnd (2, 4)) }
Method (T029) { Return (LOr (0, 0) | LAnd (1, 0) | LNot (9)) }
Method (T030) { Local0 = 0  LOr (1, Increment (Local0))  LAnd (0, Increment (Local0))  Return (Local0) }
Method (T031) { Return (LEqual (1, 1) & 1 | LGreater (Ones, 1) & 2 | LLess (2, 1) & 4 | LNotEqual (1, 2) & 8 | LGreaterEqual (2, 2) & 16 | LLessEqual (3, 2) & 32) }
Method (T032) { Return (Add ("1F", Buffer () { 1, 2 })) }
Method (T033) { Local0 = "1F"  Increment (Local0)  Return (Local0) }
Method (T034) { Return (Add (Add (1, 2, Local0), 4, NUMB) + Local0 + NUMB) }
Method (X035) { Local0 = Package () { 1 }  Return (Local0 + 1) }
Method (T036) { Return (Local3 + 1) }
Method (T037) { Return (ObjectType (T037) << 8 | LNotEqual (Revision, 0) & 1) }
Method (T038) { Local0 = Timer  Sleep (2)  Stall (20)  Return (Timer - Local0 >= 20000) }
