Name (NUMB, 0)
Name (TEXT, "abc")
Name (BYTS, Buffer (4) { 9, 9, 9, 9 })
Name (NONE, Buffer (0) {})
Name (PACK, Package () { 1, 2 })
Device (DEV0) { Name (_ADR, 0) }
Mutex (MTX0, 0)
Method (SAME, 1) { Return (Arg0) }
Method (IMPL, 1) { Return (Arg0 + 0) }
Method (T001) { Return (ToInteger ("123") << 16 | ToInteger ("0x1F") << 8 | ToInteger ("  017z")) }
Method (T002) { Return (ToInteger (SAME ("99999999999999999999999"))) }
Method (T003) { Return (ToInteger (SAME ("0x123456789ABCDEF012"))) }
Method (T004) { Return (ToInteger (Buffer () { 1, 2, 3, 4, 5, 6, 7, 8, 9 })) }
Method (T005) { Return (ToInteger (SAME ("")) + ToInteger (SAME ("0x")) + ToInteger (SAME ("-1"))) }
Method (X006) { Return (ToInteger (NONE)) }
Method (T007) { Return (IMPL ("123") << 16 | IMPL ("0x1f") << 8 | IMPL (" \tAg1")) }
Method (T008) { Return (IMPL ("000123456789ABCDEF012")) }
Method (T009) { Return (ToBuffer (0x1234)) }
Method (T010) { Return (ToBuffer ("ab")) }
Method (T011) { Return (ToBuffer ("")) }
Method (T013) { Return (ToHexString (Buffer () { 1, 0xAB })) }
Method (T014) { Return (Concatenate (ToHexString ("as is"), ToHexString (NONE))) }
Method (T015) { Return (Concatenate (ToDecimalString (Ones), ToDecimalString (0))) }
Method (T016) { Return (ToDecimalString (Buffer () { 0, 12, 255 })) }
Method (T017) { Return (ToString (Buffer () { 0x41, 0x42, 0, 0x43 })) }
Method (T018) { Return (ToString (Buffer () { 0x41, 0x42, 0x43 }, 2)) }
Method (T019) { Return (ToString (SAME (0x4241))) }
Method (T020) { Return (Concatenate (1, "2")) }
Method (T021) { Return (Concatenate ("a", 0xB)) }
Method (T022) { Return (Concatenate ("a", Buffer () { 1, 0xFE })) }
Method (T023) { Return (Concatenate (Buffer () { 1 }, "a")) }
Method (T024) { Return (Concatenate (Buffer () { 1 }, 2)) }
Method (T025) { Return (Concatenate (Concatenate ("a", PACK), Concatenate (DEV0, MTX0))) }
Method (T026) { Return (Mid ("abcdef", 2, 3)) }
Method (T027) { Return (Mid (Buffer () { 1, 2, 3 }, 1, 9)) }
Method (T028) { Return (SizeOf (TEXT) << 16 | SizeOf (BYTS) << 8 | SizeOf (PACK)) }
Method (T029) { Return (Mid ("abc", 7, 1)) }
Method (T030) { Return (Mid (SAME (0x04030201), 1, 2)) }
Method (T031) { NUMB = "12"  Return (NUMB) }
Method (T032) { NUMB = Buffer () { 1, 2 }  Return (NUMB) }
Method (T033) { TEXT = 0x12  Return (TEXT) }
Method (T034) { TEXT = Buffer () { 1, 2 }  Return (TEXT) }
Method (T035) { BYTS = "a"  Return (BYTS) }
Method (T036) { BYTS = Buffer () { 1, 2, 3, 4, 5, 6 }  Return (BYTS) }
Method (T037) { BYTS = 0x0102  Return (BYTS) }
Method (T038, 0, Serialized) { Name (GROW, Buffer (0) {})  GROW = "abc"  Return (GROW) }
Method (T039) { Return (Store ("34", NUMB)) }
Method (T040) { PACK = Package () { 3, "b", 5 }  Return (PACK) }
Method (X041) { PACK = SAME (1) }
Method (X042) { NUMB = SAME (PACK) }
Method (X043) { Store (1, DEV0) }
Method (T044) { ToHexString (Buffer () { 0x12 }, NUMB)  Return (NUMB) }
Method (T045) { ToBuffer ("abcdefg", BYTS)  Return (BYTS) }
Method (T046) { ToInteger ("12", TEXT)  Return (TEXT) }
Method (T047) { CopyObject ("now text", NUMB)  Return (NUMB) }
Method (T048) { CopyObject (PACK, BYTS)  PACK[0] = 8  Return (BYTS) }
Method (T049) { Return (("ab" < "b") & 1 | ("ab" > "a") & 2 | ("a" == "a") & 4 | (Buffer () { 2 } > Buffer () { 1, 9 }) & 8) }
Method (T050) { Return ((0x1F == "1F") & 1 | ("1F" == 0x1F) & 2 | (Buffer () { 0x61, 0 } == "a") & 4 | (1 == Buffer () { 1 }) & 8) }
Method (X051) { Return (SAME (PACK) == 1) }
Method (T052) { Return (Buffer (SAME (2)) { 1, 2, 3 }) }
Method (T053) { Return (Buffer (SAME ("11")) { 1 }) }
Method (T054) { Local0 = 3  Return (Package (Local0) { 1 }) }
Method (T055) { Local0 = 1  Return (Package (Local0) { 1, 2 }) }
Method (T056) { Return (ConcatenateResTemplate (ResourceTemplate () { IRQNoFlags () { 3 } }, ResourceTemplate () { Memory32Fixed (ReadOnly, 0x7900, 0x79) })) }
Method (T057) { Return (ConcatenateResTemplate (NONE, ResourceTemplate () { FixedIO (0x60, 1) })) }
Method (X058) { Return (ConcatenateResTemplate (Buffer () { 0x22, 1, 0 }, ResourceTemplate () {})) }
Method (T059) { Return (Match (Package () { 1, 5, 9, 12 }, MGT, 5, MLE, 9, 0) << 8 | Match (Package () { 4, 4 }, MEQ, 4, MTR, 0, 1)) }
Method (T060) { Return (Match (Package () { 1, 2 }, MLT, 1, MGE, 0, 0)) }
Method (T061) { Return (Match (Package () { Package () { 1 }, "b", "1F" }, MEQ, 0x1F, MTR, 0, 0)) }
Method (T062) { Return (Match (Package () { 1, "a", "c" }, MGE, "b", MLT, "d", 0)) }
Method (T063) { Local0 = Package (3) {}  Local0[2] = 1  Return (Match (Local0, MTR, 0, MTR, 0, 0)) }
Method (X064) { Return (Match (Package () { 1 }, MTR, 0, MTR, 0, SAME (1))) }
Method (T065) { Local0 = 5  Return (SizeOf (Local0)) }
Method (T066) { Return (_OSI ("Windows 2019") & 1 | _OSI ("Linux") & 4 | _REV << 4) }
Method (T067) { Return (_OS) }
Method (T068) { Local0 = _OSI ("Windows 2001 SP1")  Return (Local0 & Ones) }
Method (T069, 0, Serialized) { Name (TEMP, 0)  ToString (Buffer () { 0x31, 0x32 }, Ones, TEMP)  Return (TEMP) }
Method (T070, 0, Serialized) { Name (TEMP, "")  ToBCD (12, TEMP)  Return (TEMP) }
Method (T071, 0, Serialized) { Name (TEMP, 0)  Concatenate ("1", "2", TEMP)  Return (TEMP) }
Method (T072, 0, Serialized) { Name (TEMP, 0)  ToDecimalString (12, TEMP)  Return (TEMP) }
Method (T073, 0, Serialized) { Name (TEMP, Buffer (2) {})  ToBuffer ("abcd", TEMP)  Return (TEMP) }
Method (T074, 0, Serialized) { Name (TEMP, Buffer (8) {})  CreateByteField (TEMP, 0, FRST)  ToBuffer (7, TEMP)  Return (FRST) }
Method (T075, 0, Serialized) { Name (TEMP, Buffer (2) {})  ToBuffer (Buffer () { 1, 2, 3 }, TEMP)  Return (TEMP) }
Method (T076, 0, Serialized) { Name (TEMP, 0)  ToHexString ("12", TEMP)  Return (TEMP) }
