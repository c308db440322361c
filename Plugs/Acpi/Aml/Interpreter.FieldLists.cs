using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Field, IndexField and BankField (ACPI 6.5, section 20.2.5.2).</summary>
internal sealed partial class Interpreter
{
    private const byte ReservedEntry = 0x00;
    private const byte AccessEntry = 0x01;
    private const byte ConnectionEntry = 0x02;
    private const byte ExtendedAccessEntry = 0x03;

    private delegate FieldUnit FieldFactory(FieldAccess access, long bitOffset, int bitLength, int firstPin);

    private void DeclareRegionFields()
    {
        int end = ReadPackageEnd();
        OperationRegion region = Named<OperationRegion>("a region");
        DeclareFields(end, (access, offset, length, pin) => new RegionField(region, access, offset, length) { FirstPin = pin });
    }

    private void DeclareIndexFields()
    {
        int end = ReadPackageEnd();
        (Field index, Field data) = (Named<Field>("a field"), Named<Field>("a field"));
        DeclareFields(end, (access, offset, length, _) => new IndexField(index, data, access, offset, length));
    }

    private void DeclareBankFields()
    {
        int end = ReadPackageEnd();
        (OperationRegion region, Field selector, ulong bank) = (Named<OperationRegion>("a region"), Named<Field>("a field"), IntegerOperand());
        DeclareFields(end, (access, offset, length, _) => new BankField(region, selector, bank, access, offset, length));
    }

    private T Named<T>(string expected)
        where T : AmlObject
    {
        NamespaceNode node = Find(_reader.ReadName());
        return node.Value.Object as T ?? throw new AcpiException($"{node} is not {expected}");
    }

    private void DeclareFields(int end, FieldFactory create)
    {
        var access = new FieldAccess(_reader.ReadByte());
        long offset = 0;
        long connectionOffset = 0;
        while (_reader.Position < end)
        {
            _evaluation.Work(1);
            byte entry = _reader.Peek();
            if (entry > ExtendedAccessEntry)
            {
                (NameSeg name, int length) = (_reader.ReadSegment(), _reader.ReadLength());
                DeclareField(name, create(access, offset, length, (int)(offset - connectionOffset)));
                offset += length;
                continue;
            }

            _reader.Position++;
            switch (entry)
            {
                case ReservedEntry:
                    offset += _reader.ReadLength();
                    break;
                case ConnectionEntry:
                    access = access with { Connection = _converter.ToBuffer(DataOperand()).Bytes };
                    connectionOffset = offset;
                    break;
                case AccessEntry or ExtendedAccessEntry:
                    access = access with
                    {
                        Flags = (byte)((access.Flags & ~FieldAccess.TypeMask) | (_reader.ReadByte() & FieldAccess.TypeMask)),
                        Protocol = _reader.ReadByte(),
                        MessageLength = entry == ExtendedAccessEntry ? _reader.ReadByte() : default,
                    };
                    break;
            }
        }

        _reader.Position = end;
    }

    private void DeclareField(NameSeg name, FieldUnit field)
    {
        PrepareToDeclare();
        if (_scope.Child(name) is { } existing)
        {
            if (_method is null)
            {
                Warn($"{existing} already exists, and is replaced by a field");
            }

            existing.Value = field;
        }
        else
        {
            Track(_scope.Add(name, field));
        }
    }
}
