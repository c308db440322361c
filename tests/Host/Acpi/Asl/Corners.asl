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
Method (X002) { Local0 = PASS () }
Method (X003) { If (VOID ()) { Return (1) } }
Method (X004) { Return (DROP (VOID ())) }
Method (X005) { Return (DROP (Local3)) }
Method (X006) { Return (Local3) }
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
