using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Metadata;

internal static class CecilExtensions
{
    public static CustomAttribute? Attribute(this ICustomAttributeProvider owner, string fullName) =>
        owner.HasCustomAttributes ? owner.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.FullName == fullName) : null;

    /// <summary>The value given to a named field or property, if any.</summary>
    public static object? Named(this CustomAttribute attribute, string name) =>
        attribute.Properties.Concat(attribute.Fields).FirstOrDefault(argument => argument.Name == name).Argument.Value;

    public static string AssemblyName(this MemberReference member) => member.Module.Assembly.Name.Name;

    public static string DisplayName(this TypeReference type) => type.GetElementType().FullName.Replace('/', '.');

    public static string DisplayName(this MethodReference method) => $"{method.DeclaringType.DisplayName()}.{method.Name}";

    /// <summary>A PDB knows no lines for a type, so this is its first method's.</summary>
    public static SourceLocation? Location(this TypeDefinition type) => type.Methods.Select(method => method.Location()).FirstOrDefault(line => line is not null);

    /// <summary>The source line of an instruction, or the method's first, if there is a PDB.</summary>
    public static SourceLocation? Location(this MethodDefinition method, Instruction? instruction = null)
    {
        SequencePoint[] points = [.. method.DebugInformation.SequencePoints.Where(point => !point.IsHidden)];
        SequencePoint? found = points.LastOrDefault(point => point.Offset <= instruction?.Offset) ?? points.FirstOrDefault();
        return found is null ? null : new SourceLocation(found.Document.Url, found.StartLine);
    }
}
