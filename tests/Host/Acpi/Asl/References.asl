External (MISS, IntObj)
Name (NUMB, 1)
Name (TEXT, "abc")
Name (BYTS, Buffer () { 1, 2, 3 })
Name (PACK, Package () { 1, "two", Package () { 3 }, Buffer () { 4 } })
Name (NAMS, Package () { NUMB, LATE, DEV0, MTX0, BYTS, FLD0, MISS, ALIA })
Name (LATE, "late")
Alias (LATE, ALIA)
Device (DEV0) { Name (_ADR, 0)  Name (NUMB, 20)  Method (NEAR) { Return (NUMB + \NUMB + ^^NUMB) } }
Alias (DEV0, DEV1)
Mutex (MTX0, 0)
Event (EVT0)
Processor (CPU0, 1, 0x410, 6) {}
PowerResource (PWR0, 0, 0) {}
ThermalZone (THM0) {}
OperationRegion (REG0, SystemMemory, 0x1000, 8)
Field (REG0, ByteAcc, NoLock, Preserve) { FLD0, 8, FLD1, 8 }
IndexField (FLD0, FLD1, ByteAcc, NoLock, Preserve) { IDX0, 8 }
CreateByteField (BYTS, 0, BYT0)
Method (SET7, 1) { Arg0 = 7 }
Method (SETS, 1) { Arg0 = "set" }
Method (SETE, 1) { Arg0[0] = 0x41 }
Method (GETS, 1) { Return (DerefOf (Arg0)) }
Method (KIND, 1) { Return (ObjectType (Arg0)) }
Method (GETP) { Return (PACK) }
Method (T001) { Return (NAMS) }
Method (T002) { NUMB = 2  BYTS[1] = 9  Return (NAMS) }
Method (T003) { Return (Package () { NUMB, TEXT, DEV0, PACK }) }
Method (T004) { Return (\DEV0.NEAR () + ObjectType (DEV1)) }
Method (T005) { ALIA = "changed"  Return (LATE) }
Method (T006) { SET7 (NUMB)  Return (NUMB) }
Method (T007) { SET7 (RefOf (NUMB))  Return (NUMB) }
Method (T008, 0, Serialized) { Name (TEMP, 1)  SETS (RefOf (TEMP))  Return (TEMP) }
Method (T009) { Local0 = 1  SET7 (RefOf (Local0))  Return (Local0) }
Method (T010) { SET7 (RefOf (FLD1))  Return (GETS (RefOf (FLD1))) }
Method (T011) { SETE (TEXT)  SETE (BYTS)  Return (Concatenate (TEXT, BYTS)) }
Method (T012) { Local0 = Package () { 1 }  SETE (Local0)  Return (Local0) }
Method (T013) { Local0 = PACK  Local0[0] = 5  Return (PACK) }
Method (T014) { Local0 = RefOf (NUMB)  Local0 = 9  Return (NUMB) }
Method (T015) { Local0 = RefOf (NUMB)  NUMB = 11  Return (DerefOf (Local0)) }
Method (T016) { Return (DerefOf (DerefOf (PACK[2])[0])) }
Method (T017) { DerefOf (PACK[2])[0] = "deep"  Return (PACK) }
Method (T018) { Index (PACK, 1, Local0)  PACK[1] = 6  Return (DerefOf (Local0)) }
Method (T019) { Return (PACK[3]) }
Method (T020) { Return (DerefOf (TEXT[1]) << 8 | DerefOf (BYTS[2])) }
Method (T021) { BYTS[0] = 0x1234  BYTS[1] = "xy"  BYTS[2] = Buffer () { 8, 9 }  Return (BYTS) }
Method (X022) { Return (DerefOf (PACK[NUMB])) }
Method (X023) { Return (DerefOf (BYTS[NUMB])) }
Method (X024) { Local0 = Package (1) {}  Return (DerefOf (Local0[0])) }
Method (X025) { Local0 = 1  Return (DerefOf (Local0)) }
Method (T026) { Local0 = "\\DEV0.NUMB"  Return (DerefOf (Local0)) }
Method (T027) { Local0 = "NUMB"  Return (DerefOf (Local0)) }
Method (X028) { Local0 = "NOPE"  Return (DerefOf (Local0)) }
Method (T029) { Local0 = 3  Return (CondRefOf (MISS, Local0) | Local0) }
Method (T030) { If (CondRefOf (TEXT, Local0)) { Return (DerefOf (Local0)) }  Return (0) }
Method (T031) { Return (CondRefOf (\_OSI) & CondRefOf (SET7)) }
Method (X032) { Return (MISS) }
Method (T033) { Return (ObjectType (NUMB) | ObjectType (TEXT) << 4 | ObjectType (BYTS) << 8 | ObjectType (PACK) << 12 | ObjectType (FLD0) << 16 | ObjectType (DEV0) << 20 | ObjectType (EVT0) << 24) }
Method (T034) { Return (ObjectType (MTX0) | ObjectType (REG0) << 4 | ObjectType (PWR0) << 8 | ObjectType (CPU0) << 12 | ObjectType (THM0) << 16 | ObjectType (BYT0) << 20 | ObjectType (IDX0) << 24) }
Method (T035) { Return (ObjectType (Debug) | ObjectType (Local0) << 8 | ObjectType (BYTS[0]) << 12 | ObjectType (PACK[2]) << 16 | ObjectType (ALIA) << 20) }
Method (T036) { Return (KIND (RefOf (TEXT)) | KIND (DEV0) << 4 | KIND (FLD0) << 8 | KIND (RefOf (FLD0)) << 12 | KIND (MTX0) << 16) }
Method (T037) { Local0 = RefOf (TEXT)  Return (SizeOf (Local0) << 8 | SizeOf (PACK[2])) }
Method (T038) { Local0 = PACK[1]  Return (SizeOf (DerefOf (PACK[3])) + ObjectType (Local0)) }
Method (T039) { PACK[0] = 4  Increment (PACK[0])  Return (Add (PACK[0], 1)) }
Method (T040) { Store (0x55, Index (GETP (), 0))  Return (PACK) }
Method (T041) { Local0 = Buffer () { 1 }  PACK[0] = Local0  Local0[0] = 2  Return (PACK[0]) }
Method (T042) { Local0 = Package (1) {}  Local0[0] = RefOf (NUMB)  Return (DerefOf (DerefOf (Local0[0]))) }
Method (T043) { Return (RefOf (NUMB)) }
Method (T044) { Return (ObjectType (DerefOf (NAMS[2]))) }
Method (T045) { Local0 = 4  CopyObject (TEXT, Local0)  TEXT[0] = 0x5A  Return (Local0) }
Method (T046) { CopyObject (0x1FF, FLD0)  Return (FLD0 << 4 | ObjectType (FLD0)) }
Method (T047) { NUMB = DerefOf (PACK[1])  Return (NUMB) }
Method (T048) { Debug = "to the debugger"  Return (Store (5, Debug)) }
Method (T049) { Local0 = PACK[1]  SET7 (Local0)  Return (PACK[1]) }
Method (T050) { Store (3, RefOf (NUMB))  Return (NUMB) }
