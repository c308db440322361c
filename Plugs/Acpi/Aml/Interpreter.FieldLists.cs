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

    private delegate Field FieldFactory(FieldAccess access, long bitOffset, int bitLength, int firstPin);

    private static FieldFactory Broken(AmlType type, AcpiException? problem) => (_, _, _, _) => new BrokenField(type, problem!);

    private void DeclareRegionFields()
    {
        int end = ReadPackageEnd();
        AcpiException? problem = null;
        OperationRegion? region = Named<OperationRegion>("a region", ref problem);
        DeclareFields(end, region is not null
            ? (access, offset, length, pin) => new RegionField(region, access, offset, length) { FirstPin = pin }
            : Broken(AmlType.RegionField, problem));
    }

    private void DeclareIndexFields()
    {
        int end = ReadPackageEnd();
        AcpiException? problem = null;
        Field? index = Named<Field>("a field", ref problem);
        Field? data = Named<Field>("a field", ref problem);
        DeclareFields(end, index is not null && data is not null
            ? (access, offset, length, _) => new IndexField(index, data, access, offset, length)
            : Broken(AmlType.IndexField, problem));
    }

    private void DeclareBankFields()
    {
        int end = ReadPackageEnd();
        AcpiException? problem = null;
        OperationRegion? region = Named<OperationRegion>("a region", ref problem);
        Field? selector = Named<Field>("a field", ref problem);
        ulong bank = IntegerOperand();
        DeclareFields(end, region is not null && selector is not null
            ? (access, offset, length, _) => new BankField(region, selector, bank, access, offset, length)
            : Broken(AmlType.BankField, problem));
    }

    private T? Named<T>(string expected, ref AcpiException? problem)
        where T : AmlObject
    {
        NameString name = _reader.ReadName();
        NamespaceNode? node = _scope.Find(name);
        if (node?.Value.Object is T found)
        {
            return found;
        }

        problem = node is null ? Missing(name) : new AcpiException(AmlError.OperandType, $"{node} is not {expected}");
        Tolerate(problem);
        return null;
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
                    AcpiException? problem = null;
                    AmlBuffer? connection = _reader.IsAtName ? Named<AmlBuffer>("a buffer", ref problem) : BufferOf(Term());
                    create = connection is null ? Broken(AmlType.RegionField, problem) : create;
                    access = access with { Connection = connection?.Bytes };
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

    private void DeclareField(NameSeg name, Field field)
    {
        PrepareToDeclare();
        if (_scope.Child(name) is not { } existing)
        {
            Track(_scope.Add(name, field));
            return;
        }

        // In a method the first field stays, and in a table the last.
        if (_method is not null)
        {
            return;
        }

        Warn($"{existing} already exists");
        if (existing.Value.Object is Field { Type: not AmlType.BufferField } older && field is not BrokenField)
        {
            existing.Value = field.Replacing(older);
        }
    }
}
