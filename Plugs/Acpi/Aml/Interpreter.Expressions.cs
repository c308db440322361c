using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The dispatch of the terms that yield a value.</summary>
internal sealed partial class Interpreter
{
    /// <summary>What the Revision operator yields: the date of the ACPICA release that this behaves like, as ACPICA writes it.</summary>
    private const ulong InterpreterRevision = 0x20260408;

    // What goes beyond simple arithmetic takes more stack, and so counts as several levels.
    private const int NestingPerLargeOperator = 3;

    private ulong Truth(bool condition) => condition ? _converter.Ones : 0;

    // Constants are kept apart, because each level of nested terms pays for the frames on its way.
    private AmlValue Expression(Opcode opcode) =>
        opcode is <= Opcode.QWord or Opcode.Ones or Opcode.Revision or Opcode.Debug ? Constant(opcode) : Operation(opcode);

    private AmlValue Constant(Opcode opcode) => opcode switch
    {
        Opcode.Zero => 0UL,
        Opcode.One => 1UL,
        Opcode.Ones => _converter.Ones,
        Opcode.Byte => _reader.ReadByte(),
        Opcode.Word => _reader.ReadWord(),
        Opcode.DWord => _reader.ReadDWord(),
        Opcode.QWord => _reader.ReadQWord() & _converter.Ones,
        Opcode.String => new AmlString(_evaluation.Join(_reader.ReadString())),
        Opcode.Revision => InterpreterRevision,
        Opcode.Debug => AmlScope.Debug,
        _ => throw Misplaced(opcode),
    };

    private AmlValue Operation(Opcode opcode)
    {
        _evaluation.Enter();
        AmlValue value = opcode switch
        {
            Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.Mod or (>= Opcode.ShiftLeft and <= Opcode.Xor) => Binary(opcode),
            Opcode.Increment or Opcode.Decrement => Step(opcode),
            >= Opcode.LAnd and <= Opcode.LLess => Truth(Logical(opcode)),
            Opcode.Store => RunStore(),
            Opcode.Package or Opcode.VarPackage => PackageLiteral(opcode),
            _ when AmlReader.StartsName((int)opcode) => NameExpression(),
            _ => LargeOperation(opcode),
        };
        _evaluation.Leave();
        _latestValue = value;
        return value;
    }

    private AmlValue LargeOperation(Opcode opcode)
    {
        _evaluation.Nesting += NestingPerLargeOperator;
        AmlValue value = OtherOperation(opcode);
        _evaluation.Nesting -= NestingPerLargeOperator;
        return value;
    }

    private AmlValue OtherOperation(Opcode opcode) => opcode switch
    {
        Opcode.Buffer => BufferLiteral(),
        Opcode.Timer => (ulong)Namespace.Host.Now.Ticks & _converter.Ones,
        Opcode.Divide => Divide(),
        Opcode.Not or Opcode.FindSetLeftBit or Opcode.FindSetRightBit => Unary(opcode),
        (>= Opcode.ToBuffer and <= Opcode.ToInteger) or Opcode.FromBcd or Opcode.ToBcd => Conversion(opcode),
        Opcode.ToString => TerminatedString(),
        Opcode.Mid => Mid(),
        Opcode.Concatenate => Concatenate(),
        Opcode.ConcatenateResTemplate => ConcatenateTemplates(),
        Opcode.Match => Match(),
        Opcode.Index => Index(),
        Opcode.SizeOf => SizeOf(),
        Opcode.ObjectType => ObjectType(),
        Opcode.RefOf => ReferenceTo(ReadPlace()),
        Opcode.CondRefOf => ConditionalReference(),
        Opcode.DerefOf => References.Dereference(_evaluation, ReferenceOperand()),
        Opcode.CopyObject => CopyObject(),
        Opcode.Acquire => Acquire(),
        Opcode.Wait => Wait(),
        Opcode.Load => LoadFromObject(),
        Opcode.LoadTable => LoadFromDirectory(),
        _ => throw Misplaced(opcode),
    };

    private AmlValue NameExpression()
    {
        _reader.Position--;
        NamespaceNode node = ReadOperandName();
        return node.Value.Object is AmlMethod method ? Invoke(node, method) : References.Read(_evaluation, node);
    }
}
