using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Buffer and Package.</summary>
internal sealed partial class Interpreter
{
    private AmlBuffer BufferLiteral()
    {
        int end = ReadPackageEnd();
        ulong length = SizeOperand();
        ReadOnlySpan<byte> initial = _reader.ReadBytes(Math.Max(0, end - _reader.Position));
        byte[] bytes = _evaluation.AllocateBytes(Math.Max(length, (ulong)initial.Length));
        initial.CopyTo(bytes);
        return new AmlBuffer(bytes);
    }

    private AmlPackage PackageLiteral(Opcode opcode)
    {
        int end = ReadPackageEnd();
        AmlPackage package = _evaluation.AllocatePackage(opcode == Opcode.Package ? _reader.ReadByte() : SizeOperand());
        int index = 0;
        _evaluation.Enter();
        while (_reader.Position < end)
        {
            _evaluation.Work(1);
            if (IsDeclaration(_reader.PeekOpcode()))
            {
                // Some firmware's lengths overshoot, and cover the declarations that follow the package.
                RunAnyStatement(end);
            }
            else if (index < package.Count)
            {
                package[index++] = _reader.IsAtName ? ReadNamedElement() : ValueOf(Term());
            }
            else
            {
                SkipSurplusElement(end);
            }
        }

        _evaluation.Leave();
        return package;
    }

    /// <summary>As in ACPICA, only the lower half of a size counts.</summary>
    private uint SizeOperand() => (uint)IntegerOperand();

    private void SkipSurplusElement(int end)
    {
        if (_reader.IsAtName)
        {
            _reader.ReadName();
        }
        else if (_reader.PeekOpcode() is <= Opcode.VarPackage or Opcode.Ones && Enum.IsDefined(_reader.PeekOpcode()))
        {
            Term();
        }
        else
        {
            _reader.Position = end;
        }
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
            element.Value = field.Read(_evaluation);
        }
    }
}
