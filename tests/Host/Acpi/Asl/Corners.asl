// What firmware does by mistake: missing values, empty data, and names that are declared again.
External (MISS, IntObj)
Name (NUMB, 1)
Name (TEXT, "abc")
Name (BYTS, Buffer () { 1, 2, 3, 4 })
Name (PACK, Package () { 1, "b", Package () { 3 }, Buffer () { 4, 5 } })
OperationRegion (REG0, SystemMemory, 0x100, 32)
Field (REG0, ByteAcc, NoLock, Preserve) { FLD0, 8, FLD1, 72 }
Method (VOID) { Noop }
Method (PASS) { Return (VOID ()) }
Method (SAME, 1) { Return (Arg0) }
Method (DROP, 1) { Return (1) }
Method (GETB) { Return (BYTS) }
Method (T001) { PASS ()  Return (1) }
Method (T002) { Local0 = PASS () }
Method (T003) { If (VOID ()) { Return (1) } }
Method (T004) { Return (DROP (VOID ())) }
Method (T005) { Return (DROP (Local3)) }
Method (T006) { Return (Local3) }
Method (T007) { Local0 = Package (2) {}  Return (ObjectType (Local0[1])) }
Method (T008) { Return (Package () { MISS, 1 }) }
Method (T009) { CreateByteField (GETB (), 0, FRST)  FRST = 9  Return (BYTS) }
Method (T010) { CreateByteField (DerefOf (PACK[3]), 0, FRST)  FRST = 8  Return (PACK) }
Method (T011) { Local0 = 5  CreateByteField (Local0, 0, FRST)  FRST = 8  Return (Local0) }
Method (T012) { CreateByteField (TEXT, 0, FRST)  FRST = 0x41  Return (TEXT) }
Method (T013) { FLD1[0] = 1  Return (FLD1) }
Method (T014) { FLD0 = 7  FLD0 = Buffer (0) {}  Return (FLD0) }
Method (T015) { Return (Store (0x1234, FLD0)) }
Method (T016) { Return (Add (0x1234, 0, FLD0)) }
Method (T017, 0, Serialized) { Field (REG0, ByteAcc, NoLock, Preserve) { TWIN, 8, TWIN, 8 }  Return (TWIN) }
Method (X018) { Local0 = 3  While (Local0--) { CreateByteField (BYTS, Local0, EACH) } }
Method (T019) { BYTS = Buffer (0) {}  Return (BYTS) }
Method (T020) { NUMB = ""  Return (NUMB) }
Method (X021) { If (SAME (Buffer (0) {})) { Return (1) } }
Method (T022) { Return (Concatenate (Buffer (0) {}, Mid (Buffer (2) {}, 5, 1))) }
Method (T023, 0, Serialized) { Name (TEMP, Buffer (4) { 1 })  TEMP++  Return (TEMP) }
Method (T024, 0, Serialized) { Name (TEMP, "1F")  TEMP |= 0x100  Return (TEMP) }
Method (T025) { Notify (\, 1)  Notify (\_SB, 1)  Return (25) }
Method (T026) { FLD0 = 1  Return (Add (FLD0, Store (5, FLD0))) }
Method (X027) { Return (_OSI (5)) }
// Without Return, a method yields the value of its latest operator or predicate.
Method (LAST, 1) { Local0 = Arg0 + 1  If (Arg0) { Local1 = "taken" } }
Method (NEST) { LAST (1) }
Method (T028) { Return (Concatenate (LAST (1), LAST (0))) }
Method (T029) { Return (NEST ()) }
Method (T030) { NUMB = 30 }
Method (T031) { Local0++  Return (Local0 << 8 | SizeOf (Local1) << 4 | ObjectType (Local2)) }
// A variable is read after all of its operator's terms have run.
Method (T032) { Local0 = 2  Return (Local0 * Increment (Local0)) }
Method (T033) { Local1 = Package (2) {}  Local0 = 0  Store (Local0, Index (Local1, Increment (Local0)))  Return (Local1[1]) }
Method (PAIR, 2) { Return (Arg0 << 4 | Arg1) }
Method (T034) { Local0 = 1  Return (PAIR (Local0, Increment (Local0))) }
// An element that names a device refers to it, even after the name has become data.
Method (T035, 0, Serialized) { Event (EVT0)  Name (LIST, Package () { EVT0 })  CopyObject (5, EVT0)  Return (ObjectType (LIST[0])) }
Method (X036) { Return (SizeOf (FLD1)) }
Method (SET7, 1) { Arg0 = 7 }
Method (X037, 0, Serialized) { Mutex (MTX0, 0)  SET7 (RefOf (MTX0)) }
Method (X038) { Add (1, 2, PACK) }
Method (X039) { Return (TEXT[NUMB + 9]) }
