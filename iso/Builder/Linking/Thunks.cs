using System.Text;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.Linking;

/// <summary>
/// Gives each <c>[RuntimeExport("plug_NAME")]</c> the C name NAME. The thunk counts at fs:8 how deep the thread is in plugs,
/// because the collector takes them for managed code and must not stop a thread inside one.
/// </summary>
internal static class Thunks
{
    private const string Prefix = "plug_";

    // System V x86-64 ABI, section 3.2.3.
    private const int IntegerRegisters = 6;
    private const int FloatRegisters = 8;
    private const int RegisterSize = 8;
    private const int LargestStructInRegisters = 16;

    public static string Generate(IEnumerable<ModuleDefinition> modules)
    {
        var source = new StringBuilder();
        var errors = new List<BuildError>();
        var exports = new Dictionary<string, MethodDefinition>();
        foreach (MethodDefinition method in modules.SelectMany(module => module.GetTypes()).SelectMany(type => type.Methods))
        {
            if (NameOf(method) is not { } name)
            {
                continue;
            }

            string export = Prefix + name;
            if (!exports.TryAdd(export, method))
            {
                errors.Add(new(
                    ErrorCode.DuplicateExport,
                    $"{method.DisplayName()} and {exports[export].DisplayName()} are both exported as '{export}'.",
                    method.Location()));
            }
            else if (!FitsRegisters(method))
            {
                errors.Add(new(
                    ErrorCode.StackArguments,
                    $"{method.DisplayName()} is exported as '{export}' but takes arguments on the stack, which its thunk would displace. " +
                    $"The limit is {IntegerRegisters} integer and {FloatRegisters} floating-point registers.",
                    method.Location()));
            }

            source.AppendLine(Thunk(name));
        }

        BuildException.ThrowIfAny(errors);
        return source.ToString();
    }

    /// <summary>The C name that the method gets, if it is such an export.</summary>
    public static string? NameOf(MethodDefinition method) =>
        method.Attribute("System.Runtime.RuntimeExportAttribute")?.ConstructorArguments[0].Value is string export
        && export.StartsWith(Prefix, StringComparison.Ordinal)
            ? export[Prefix.Length..]
            : null;

    private static string Thunk(string name) => $"""
            .section .text.{name},"ax",@progbits
            .globl {name}
            .type {name},@function
        {name}:
            .cfi_startproc
            push %rbp
            .cfi_def_cfa_offset 16
            .cfi_offset %rbp, -16
            mov %rsp, %rbp
            incq %fs:8
            call {Prefix}{name}
            decq %fs:8
            pop %rbp
            .cfi_def_cfa_offset 8
            ret
            .cfi_endproc
            .size {name}, . - {name}
        """;

    private static bool FitsRegisters(MethodDefinition method)
    {
        ILookup<bool, TypeReference> byFloat = method.Parameters
            .Select(parameter => parameter.ParameterType)
            .ToLookup(type => type.MetadataType is MetadataType.Single or MetadataType.Double);
        int[] sizes = [.. byFloat[false].Select(SizeOf)];
        int resultPointer = SizeOf(method.ReturnType) > LargestStructInRegisters ? 1 : 0;
        return byFloat[true].Count() <= FloatRegisters
            && sizes.All(size => size <= LargestStructInRegisters)
            && resultPointer + sizes.Sum(size => (size + RegisterSize - 1) / RegisterSize) <= IntegerRegisters;
    }

    private static int SizeOf(TypeReference type) => type.MetadataType switch
    {
        MetadataType.Boolean or MetadataType.Byte or MetadataType.SByte => sizeof(byte),
        MetadataType.Char or MetadataType.Int16 or MetadataType.UInt16 => sizeof(short),
        MetadataType.Int32 or MetadataType.UInt32 or MetadataType.Single => sizeof(int),
        MetadataType.ValueType or MetadataType.GenericInstance when type.Resolve() is { IsValueType: true } definition =>
            SizeOfStruct(definition),
        _ => RegisterSize,
    };

    private static int SizeOfStruct(TypeDefinition type)
    {
        int end = 0;
        foreach (FieldDefinition field in type.Fields.Where(field => !field.IsStatic))
        {
            int size = SizeOf(field.FieldType);
            int alignment = Math.Min(size, RegisterSize);
            end = Math.Max(end, (type.IsExplicitLayout ? field.Offset : (end + alignment - 1) / alignment * alignment) + size);
        }

        return Math.Max(Math.Max(end, type.ClassSize), 1);
    }
}
