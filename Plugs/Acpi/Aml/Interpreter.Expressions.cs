using System.Runtime.CompilerServices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Operands, and the dispatch of the terms that yield a value. Operands are evaluated from left to right.</summary>
internal sealed partial class Interpreter
{
    /// <summary>What the Revision operator yields.</summary>
    private const ulong InterpreterRevision = 1;

    // What goes beyond simple arithmetic takes more stack, and so counts as several levels.
    private const int NestingPerLargeOperator = 3;

    private static bool IsVariable(Opcode opcode) => opcode is >= Opcode.Local0 and <= Opcode.Arg6;

    private ulong Truth(bool condition) => condition ? _converter.Ones : 0;

    /// <summary>The next term's value, which may be a reference.</summary>
    private AmlValue Operand()
    {
        Opcode opcode = _reader.ReadOpcode();
        AmlValue value = IsVariable(opcode) ? _variables[opcode - Opcode.Local0] : Expression(opcode);
        return value.IsNothing ? throw NoValue(opcode) : value;
    }

    /// <summary>The next term's value, with references to data followed.</summary>
    private AmlValue DataOperand() => References.Follow(_evaluation, Operand());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong IntegerOperand()
    {
        AmlValue value = Operand();
        return value.IsInteger ? value.Integer : ToInteger(value);
    }

    private ulong ToInteger(AmlValue value) => _converter.ToInteger(Scanned(References.Follow(_evaluation, value)));

    private string TextOperand() => _converter.ToText(Scanned(DataOperand())).Text;

    /// <summary>Accounts for the time that a conversion or comparison of a long value takes.</summary>
    private AmlValue Scanned(AmlValue value)
    {
        if (value.Object is AmlBytes bytes)
        {
            _evaluation.Work(bytes.Bytes.Length);
        }

        return value;
    }

    private static AcpiException NoValue(Opcode opcode) => new(
        !IsVariable(opcode) ? "an operand has no value, as when a method returns nothing"
        : opcode < Opcode.Arg0 ? $"Local{opcode - Opcode.Local0} is not initialized"
        : $"Arg{opcode - Opcode.Arg0} is not initialized");

    private AmlValue Expression(Opcode opcode)
    {
        _evaluation.Enter();
        AmlValue value = opcode switch
        {
            Opcode.Zero => 0UL,
            Opcode.One => 1UL,
            Opcode.Ones => _converter.Ones,
            Opcode.Byte => _reader.ReadByte(),
            Opcode.Word => _reader.ReadWord(),
            Opcode.DWord => _reader.ReadDWord(),
            Opcode.QWord => _reader.ReadQWord() & _converter.Ones,
            Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.Mod or (>= Opcode.ShiftLeft and <= Opcode.Xor) => Binary(opcode),
            Opcode.Increment or Opcode.Decrement => Step(opcode),
            >= Opcode.LAnd and <= Opcode.LLess => Truth(Logical(opcode)),
            Opcode.Store => RunStore(),
            _ when AmlReader.StartsName((int)opcode) => NameExpression(),
            _ => LargeExpression(opcode),
        };
        _evaluation.Leave();
        return value;
    }

    private AmlValue LargeExpression(Opcode opcode)
    {
        _evaluation.Nesting += NestingPerLargeOperator;
        AmlValue value = OtherExpression(opcode);
        _evaluation.Nesting -= NestingPerLargeOperator;
        return value;
    }

    private AmlValue OtherExpression(Opcode opcode) => opcode switch
    {
        Opcode.String => new AmlString(_evaluation.Join(_reader.ReadString())),
        Opcode.Buffer => BufferLiteral(),
        Opcode.Package or Opcode.VarPackage => PackageLiteral(opcode),
        Opcode.Revision => InterpreterRevision,
        Opcode.Debug => AmlScope.Debug,
        Opcode.Timer => (ulong)Namespace.Host.Now.Ticks & _converter.Ones,
        Opcode.Divide => Divide(),
        Opcode.Not or Opcode.FindSetLeftBit or Opcode.FindSetRightBit => Unary(opcode),
        (>= Opcode.ToBuffer and <= Opcode.ToInteger) or Opcode.ToString or Opcode.FromBcd or Opcode.ToBcd => StoreConversion(Transform(opcode)),
        Opcode.Mid or Opcode.Concatenate or Opcode.ConcatenateResTemplate => StoreResult(Transform(opcode)),
        Opcode.Match => Match(),
        Opcode.Index => StoreResult(Index()),
        Opcode.SizeOf => SizeOf(),
        Opcode.ObjectType => ObjectType(),
        Opcode.RefOf => ReferenceTo(ReadPlace()),
        Opcode.CondRefOf => ConditionalReference(),
        Opcode.DerefOf => Dereference(),
        Opcode.CopyObject => CopyObject(),
        Opcode.Acquire => Acquire(),
        Opcode.Wait => Wait(),
        Opcode.Load => LoadFromObject(),
        Opcode.LoadTable => LoadFromDirectory(),
        _ when IsVariable(opcode) => _variables[opcode - Opcode.Local0],
        _ => throw Misplaced(opcode),
    };

    private AmlValue NameExpression()
    {
        _reader.Position--;
        NamespaceNode node = ReadOperandName();
        return node.Value.Object is AmlMethod method ? Invoke(node, method) : References.Read(_evaluation, node);
    }

    private AmlBuffer BufferLiteral()
    {
        int end = ReadPackageEnd();
        ulong length = IntegerOperand();
        ReadOnlySpan<byte> initial = _reader.ReadBytes(Math.Max(0, end - _reader.Position));
        byte[] bytes = _evaluation.AllocateBytes(Math.Max(length, (ulong)initial.Length));
        initial.CopyTo(bytes);
        return new AmlBuffer(bytes);
    }

    private AmlPackage PackageLiteral(Opcode opcode)
    {
        int end = ReadPackageEnd();
        AmlPackage package = _evaluation.AllocatePackage(opcode == Opcode.Package ? _reader.ReadByte() : IntegerOperand());
        for (int index = 0; index < package.Count && _reader.Position < end; index++)
        {
            package[index] = _reader.IsAtName ? ReadNamedElement() : Operand();
        }

        _reader.Position = end;
        return package;
    }

    private AmlValue ReadNamedElement()
    {
        int offset = _reader.Position;
        var element = new NamedElement(_reader.ReadName(), _scope);
        if (_method is null)
        {
            (_forwardNames ??= []).Add((element, offset));
        }
        else
        {
            Resolve(element);
        }

        return element;
    }

    private void Resolve(NamedElement element)
    {
        if (element.Node is null)
        {
            Warn($"package element {element.Name} does not exist");
        }
        else if (element.Node.Value.Object is Field field)
        {
            element.FieldValue = field.Read(_evaluation);
        }
    }
}
