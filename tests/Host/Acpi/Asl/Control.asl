External (\LOAD, IntObj)
Name (NUMB, 0)
Mutex (LOW0, 1)
Mutex (LOW1, 1)
Mutex (HIGH, 5)
Event (EVT0)
Method (FIBO, 1) { If (Arg0 < 2) { Return (Arg0) }  Return (FIBO (Arg0 - 1) + FIBO (Arg0 - 2)) }
Method (SEVN, 7) { Return (Arg0 + Arg1 * 2 + Arg2 * 3 + Arg3 * 4 + Arg4 * 5 + Arg5 * 6 + Arg6 * 7) }
Alias (FIBO, FIB2)
Method (VOID) { Noop }
Method (LEVL, 0, Serialized, 3) { Return (3) }
Method (DOWN, 1, Serialized) { If (Arg0) { Return (DOWN (Arg0 - 1) + 1) }  Return (0) }
Method (MAKE) { Name (\MADE, 5)  Return (\MADE) }
Method (TAKE, 1) { Return (Acquire (Arg0, 0)) }
Method (PICK, 1, Serialized)
{
    Switch (ToInteger (Arg0)) { Case (1) { Return ("one") } Case (Package () { 2, 3 }) { Break } Default { Return ("other") } }
    Return ("few")
}
Method (T001) { Return (FIBO (12) + FIB2 (5)) }
Method (T002) { Return (SEVN (1, 2, 3, 4, 5, 6, FIBO (7))) }
Method (T003) { If (0) { Return (1) } ElseIf ("0") { Return (2) } ElseIf (Buffer () { 0, 1 }) { Return (3) } Else { Return (4) } }
Method (T004) { If (1) { If (0) { Return (1) } } Else { Return (2) }  Return (3) }
Method (T005)
{
    Local0 = 0
    Local1 = 0
    While (1)
    {
        Local0++
        If (Local0 & 1) { Continue }
        If (Local0 > 10) { Break }
        For (Local2 = 0, Local2 < 9, Local2++) { If (Local2 == 3) { Break } Else { Local1 += Local0 } }
    }
    Return (Local1)
}
Method (T006) { While (1) { While (1) { Return (6) } } }
Method (T007) { Return (Concatenate (Concatenate (PICK (1), PICK (3)), PICK (4))) }
Method (T008) { Return (VOID () + 1) }
Method (T009) { Return (DOWN (100)) }
Method (X010) { Return (X010 ()) }
Method (T011) { Return (MAKE () + MAKE () + CondRefOf (\MADE)) }
Method (X012, 0, Serialized) { Local0 = 3  While (Local0--) { Name (TWIC, 1) } }
Method (T013, 0, Serialized) { Method (INNR, 1) { Return (Arg0 + 1) }  Device (TDEV) { Name (VALU, 4) }  Scope (TDEV) { Name (MORE, 5) }  Return (INNR (TDEV.VALU) + TDEV.MORE) }
Method (T014) { Local0 = Acquire (LOW0, 0xFFFF) | Acquire (LOW0, 0) | Acquire (HIGH, 5)  Release (HIGH)  Release (LOW0)  Release (LOW0)  Return (Local0) }
Method (X015) { Acquire (HIGH, 0xFFFF)  Acquire (LOW0, 0xFFFF) }
Method (X016) { Release (LOW0) }
Method (X017) { Acquire (LOW0, 0xFFFF)  Acquire (HIGH, 0xFFFF)  Release (LOW0) }
Method (X018) { Acquire (HIGH, 0xFFFF)  Return (LEVL ()) }
Method (T019) { Acquire (LOW0, 0xFFFF)  Acquire (LOW1, 0xFFFF)  Release (LOW0)  Local0 = LEVL ()  Release (LOW1)  Return (Local0 + DOWN (1)) }
Method (T020) { Local0 = Acquire (\_GL, 10)  Release (\_GL)  Local0 |= TAKE (LOW0)  Release (LOW0)  Return (Local0) }
Method (T021) { Signal (EVT0)  Signal (EVT0)  Return (Wait (EVT0, 0xFFFF) & 1 | Wait (EVT0, 0) & 2 | Wait (EVT0, 2) & 4) }
Method (T022) { Signal (EVT0)  Reset (EVT0)  Return (Wait (EVT0, 0)) }
Method (X023) { Notify (LOW0, 0x80) }
Method (X024) { Notify (NUMB, 0x80) }
Method (T026)
{
    // An SSDT with Name (LOAD, 0x2A).
    Name (SSDT, Buffer ()
    {
        0x53, 0x53, 0x44, 0x54, 0x2B, 0, 0, 0, 2, 0x39, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0x08, 0x4C, 0x4F, 0x41, 0x44, 0x0A, 0x2A
    })
    Load (SSDT, Local0)
    Return (\LOAD)
}
Method (T027) { Local0 = LoadTable ("OEM9", "", "", "", "", 0)  Return (\LOAD + Local0) }
// A serialized method restores the level, even if it keeps a mutex.
Mutex (HIG2, 5)
Method (KEEP, 0, Serialized) { Acquire (HIGH, 0xFFFF) }
Method (T028) { KEEP ()  Acquire (LOW0, 0)  Acquire (HIG2, 0)  Release (HIG2)  Release (LOW0)  Return (28) }
Method (T029) { KEEP ()  Acquire (HIGH, 0)  Return (Acquire (LOW0, 0)) }
