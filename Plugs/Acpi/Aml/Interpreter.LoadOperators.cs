using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Load and LoadTable, by which running code brings in a further table. As on Windows, a table may run again.</summary>
internal sealed partial class Interpreter
{
    // Loading within a method takes more stack than other terms do.
    private const int NestingPerLoad = 8;
    private const int OemIdLength = 6;
    private const int OemTableIdLength = 8;

    private static bool IsSignatureCharacter(char character) => NameSeg.IsCharacter(character) || character == '!';

    private ulong LoadFromObject()
    {
        NameString name = _reader.ReadName();
        Target target = ReadOptionalTarget();
        NamespaceNode source = Find(name);
        byte[] bytes = source.Value.Object is OperationRegion region ? ReadTable(region) : ReadTable(source);
        var table = new AcpiTable(_evaluation.Join(bytes));
        if (table.IsTruncated)
        {
            throw new AcpiException(AmlError.BufferLimit, $"the table in {source} is longer than its {bytes.Length} bytes");
        }

        table.Verify(Namespace.Host);
        RunTable(table, Namespace.Root);
        return StoreInteger(target, _converter.Ones);
    }

    private byte[] ReadTable(NamespaceNode source) => DataOf(References.Read(_evaluation, source)).Object is AmlBuffer buffer
        ? buffer.Bytes
        : throw new AcpiException(AmlError.OperandType, $"cannot load a table from {source}, which is a {source.Type}");

    private byte[] ReadTable(OperationRegion region)
    {
        if (region.Space is not (RegionSpace.SystemMemory or TableSpace.Id))
        {
            throw new AcpiException(AmlError.OperandType, $"cannot load a table from {region}");
        }

        byte[] bytes = _evaluation.AllocateBytes(region.Read(Namespace.Handlers, AcpiTable.LengthOffset, sizeof(uint)));
        for (int offset = 0; offset < bytes.Length; offset++)
        {
            _evaluation.Work(1);
            bytes[offset] = (byte)region.Read(Namespace.Handlers, (ulong)offset, sizeof(byte));
        }

        return bytes;
    }

    private ulong LoadFromDirectory()
    {
        AmlValue signature = Term();
        AmlValue oemId = Term();
        AmlValue oemTableId = Term();
        AmlValue rootTerm = Term();
        AmlValue parameterTerm = Term();
        AmlValue parameter = ElementOrValueOf(Term());
        string rootPath = TextOf(rootTerm);
        string parameterPath = TextOf(parameterTerm);
        if (FindTable(signature, oemId, oemTableId) is not { } table)
        {
            return 0;
        }

        NamespaceNode root = rootPath.Length == 0 ? Namespace.Root : Find(rootPath, _scope);
        RunTable(table, root);
        if (parameterPath.Length > 0)
        {
            NamespaceNode place = Find(parameterPath, parameterPath.StartsWith('^') ? _scope : root);
            Store(new Target(place), parameter, StoreKind.Store);
        }

        return _converter.Ones;
    }

    private AcpiTable? FindTable(AmlValue signatureTerm, AmlValue oemIdTerm, AmlValue oemTableIdTerm)
    {
        string signature = TextOf(signatureTerm);
        string oemId = TextOf(oemIdTerm);
        string oemTableId = TextOf(oemTableIdTerm);
        if (signature.Length < NameSeg.Size || !signature[..NameSeg.Size].All(IsSignatureCharacter))
        {
            throw new AcpiException(AmlError.BadSignature, $"\"{signature}\" is not a table's signature");
        }

        if (oemId.Length > OemIdLength || oemTableId.Length > OemTableIdLength)
        {
            throw new AcpiException(AmlError.StringLimit, $"\"{oemId}\" or \"{oemTableId}\" is too long for a table's id");
        }

        return Namespace.Tables.FirstOrDefault(table => table.Signature == signature[..NameSeg.Size]
            && (oemId.Length == 0 || table.OemId == oemId.TrimEnd())
            && (oemTableId.Length == 0 || table.OemTableId == oemTableId.TrimEnd()));
    }

    private void RunTable(AcpiTable table, NamespaceNode scope)
    {
        _evaluation.Nesting += NestingPerLoad;
        _evaluation.Enter();
        Load(_evaluation, [table], scope);
        _evaluation.Leave();
        _evaluation.Nesting -= NestingPerLoad;
    }
}
