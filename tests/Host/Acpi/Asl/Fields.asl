OperationRegion (RAM0, SystemMemory, 0x1000, 0x20)
Field (RAM0, ByteAcc, NoLock, Preserve) { WHOL, 256 }
Field (RAM0, AnyAcc, Lock, Preserve) { , 3, BIT3, 1, , 2, SPAN, 7, Offset (4), DWRD, 32, QWRD, 64, ODDS, 65 }
Field (RAM0, WordAcc, NoLock, WriteAsOnes) { , 12, ONE0, 8, AccessAs (DWordAcc), Offset (9), ONE1, 4 }
Field (RAM0, QWordAcc, NoLock, WriteAsZeros) { Offset (9), ZERS, 4 }
OperationRegion (RAM1, SystemMemory, 0x1000 + 4, 3)
Field (RAM1, ByteAcc, NoLock, Preserve) { SHAR, 16 }
Field (RAM1, DWordAcc, NoLock, Preserve) { Offset (4), AWAY, 8 }
OperationRegion (PORT, SystemIO, 0x70, 8)
Field (PORT, ByteAcc, NoLock, Preserve) { INDX, 8, DATA, 8, BANK, 2, Offset (4), WIDE, 32 }
IndexField (INDX, DATA, ByteAcc, NoLock, Preserve) { Offset (5), IDX0, 4, IDX1, 12, Offset (0x100), IDX2, 8 }
IndexField (INDX, WIDE, DWordAcc, NoLock, WriteAsOnes) { Offset (9), IDX3, 8 }
BankField (PORT, BANK, 1, ByteAcc, NoLock, Preserve) { Offset (3), BNK1, 8 }
BankField (PORT, BANK, 1 + 1, ByteAcc, NoLock, Preserve) { Offset (3), BNK2, 4 }
BankField (PORT, BANK, 4, ByteAcc, NoLock, Preserve) { Offset (3), BNK4, 4 }
OperationRegion (CMOS, SystemCMOS, 0, 8)
Field (CMOS, ByteAcc, NoLock, Preserve) { SECS, 8 }
Device (PCI0)
{
    Name (_HID, EisaId ("PNP0A03"))
    OperationRegion (CONF, PCI_Config, 0x40, 8)
    Field (CONF, DWordAcc, NoLock, Preserve) { , 8, CFG0, 16 }
    OperationRegion (ECOR, EmbeddedControl, 0, 8)
    Field (ECOR, ByteAcc, NoLock, Preserve) { ECF0, 16 }
}
OperationRegion (SMB0, SMBus, 0x4200, 0x100)
Field (SMB0, BufferAcc, NoLock, Preserve) { AccessAs (BufferAcc, AttribWord), SMBW, 8 }
OperationRegion (GSB0, GenericSerialBus, 0, 0x100)
Field (GSB0, BufferAcc, NoLock, Preserve)
{
    Connection (I2cSerialBusV2 (0x5A, , 100000, , "\\PCI0")),
    AccessAs (BufferAcc, AttribByte), GSBB, 8,
    AccessAs (BufferAcc, AttribBytes (5)), GSBN, 8
}
DataTableRegion (SELF, "DSDT", "", "")
Field (SELF, AnyAcc, NoLock, Preserve) { SIGN, 32 }
Name (BYTS, Buffer (16) {})
CreateBitField (BYTS, 9, BBIT)
CreateByteField (BYTS, 2, BBYT)
CreateWordField (BYTS, 3, BWRD)
CreateDWordField (BYTS, 4, BDWD)
CreateQWordField (BYTS, 8, BQWD)
CreateField (BYTS, 5, 7, BANY)
CreateField (BYTS, 3, 100, BBIG)
Method (POKE, 2) { CreateWordField (Arg0, Arg1, PART)  PART = 0xBEEF }
Method (PEEK, 1, Serialized) { OperationRegion (TEMP, SystemMemory, Arg0, 1)  Field (TEMP, ByteAcc, NoLock, Preserve) { VALU, 8 }  Return (VALU) }
Method (T001) { WHOL = 0  BIT3 = 3  SPAN = 0x155  Return (WHOL) }
Method (T002) { Return (SPAN << 4 | BIT3) }
Method (T003) { WHOL = 0  DWRD = "abcdef"  QWRD = Buffer () { 1, 2 }  ODDS = Ones  Return (WHOL) }
Method (T004) { Return (QWRD) }
Method (T005) { Return (ODDS) }
Method (T006) { WHOL = 0  ONE0 = 0x5A  ONE1 = 6  Return (WHOL) }
Method (T007) { ZERS = 9  Return (WHOL) }
Method (T008) { DWRD = 0x12345678  Return (SHAR + PEEK (0x1007) + PEEK (0x1006)) }
Method (X009) { Return (AWAY) }
Method (T010) { DATA = 0xF0  IDX0 = 3  Return (INDX << 8 | DATA) }
Method (T011) { IDX1 = 0xABC  Return (INDX << 24 | DATA << 16 | IDX1) }
Method (X012) { Return (IDX2) }
Method (T013) { IDX3 = 0x12  Return (WIDE ^ INDX) }
Method (T014) { BNK1 = 0x47  Local0 = BANK  Return (Local0 << 12 | BNK2 << 8 | BANK) }
Method (X015) { Return (BNK4) }
Method (X016) { Return (SECS) }
Method (T017) { \PCI0.CFG0 = 0x12345  \PCI0.ECF0 = 0x6789  Return (\PCI0.CFG0 << 16 | \PCI0.ECF0) }
Method (X018) { Return (SMBW) }
Method (X019) { Return (GSBN) }
Method (T020) { Return (ObjectType (GSBB)) }
Method (T021) { Return (SIGN) }
Method (T022) { BBIT = 1  BBYT = 0x1FF  BWRD = 0x1234  BQWD = Ones  Return (BYTS) }
Method (T023) { BDWD = "ab"  Return (BDWD + BWRD + BBIT) }
Method (T024) { Return (BQWD) }
Method (T025) { BANY = 0x55  Return (BANY) }
Method (T026) { BBIG = Buffer () { 0xFF, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0xFF, 13 }  Return (Concatenate (BBIG, BYTS)) }
Method (T027) { BYTS = Buffer () { 0, 0, 0x77 }  Return (BBYT) }
Method (T028) { Local0 = Buffer (4) {}  POKE (Local0, 1)  POKE (Local0, 2)  Return (Local0) }
Method (X029) { POKE (BYTS, 15) }
Method (X030) { Local0 = 0  CreateField (BYTS, 0, Local0, NONE) }
Method (T031) { Increment (BBYT)  SHAR = 0xFFFF  Increment (SHAR)  Return (BBYT + SHAR) }
Method (T032, 0, Serialized)
{
    Name (TMPL, ResourceTemplate () { IO (Decode16, 0, 0, 1, 8, RES0) })
    CreateWordField (TMPL, RES0._MIN, BASE)
    BASE = 0x3F8
    Return (TMPL)
}
