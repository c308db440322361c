using System.CommandLine;
using CosmosKernel.Builder.Metadata;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>Makes the assemblies that <c>Plugs/Cryptography</c> is compiled against. Its <c>References.targets</c> says why.</summary>
internal static class ReferenceCopies
{
    public static Command CreateCommand()
    {
        var runtime = new Argument<string>("runtime") { Description = "The folder of the runtime's assemblies." };
        var library = new Argument<string>("library") { Description = "The assembly to rename." };
        var copy = new Argument<string>("copy") { Description = "Its new path, which gives its new name." };
        var folder = new Argument<string>("folder") { Description = "Where the public copies go." };
        var exposed = new Argument<string[]>("exposed") { Description = "The runtime's assemblies of which those are made." };
        var command = new Command("copy-references") { runtime, library, copy, folder, exposed };
        command.Hidden = true;
        command.SetAction(arguments => Write(
            arguments.GetRequiredValue(runtime),
            arguments.GetRequiredValue(library),
            arguments.GetRequiredValue(copy),
            arguments.GetRequiredValue(exposed).Select(name => Path.Combine(arguments.GetRequiredValue(folder), $"{name}.dll"))));
        return command;
    }

    /// <summary>Makes public all that C# could not otherwise name. What is protected stays so, as its overrides must be.</summary>
    public static void Expose(ModuleDefinition module)
    {
        foreach (TypeDefinition type in module.GetTypes().Where(type => !IsGenerated(type)))
        {
            type.Attributes &= ~TypeAttributes.VisibilityMask;
            type.Attributes |= type.IsNested ? TypeAttributes.NestedPublic : TypeAttributes.Public;
            foreach (MethodDefinition method in type.Methods.Where(IsHidden))
            {
                method.IsPublic = true;
            }

            // An event's field has the event's name.
            foreach (FieldDefinition field in type.Fields.Where(field => type.Events.All(other => other.Name != field.Name)))
            {
                field.IsPublic = true;
            }
        }
    }

    private static bool IsGenerated(TypeDefinition type) =>
        type.Name.StartsWith('<') || type.Namespace is "System.Runtime.CompilerServices" or "Microsoft.CodeAnalysis";

    private static bool IsHidden(MethodDefinition method) =>
        method.IsAssembly || method.IsFamilyAndAssembly || method is { IsPrivate: true, IsVirtual: false, Name: not ".cctor" };

    private static void Write(string runtimeFolder, string library, string libraryCopy, IEnumerable<string> exposedCopies)
    {
        using var assemblies = new AssemblySet(library, [], Directory.GetFiles(runtimeFolder, "*.dll", SearchOption.AllDirectories));
        foreach (string copy in exposedCopies)
        {
            ModuleDefinition module = assemblies.Find(Path.GetFileNameWithoutExtension(copy))!;
            Expose(module);
            Save(module, copy);
        }

        ModuleDefinition renamed = assemblies.Own.First();
        renamed.Name = Path.GetFileName(libraryCopy);
        renamed.Assembly.Name = new AssemblyNameDefinition(Path.GetFileNameWithoutExtension(libraryCopy), renamed.Assembly.Name.Version);
        renamed.Attributes &= ~ModuleAttributes.StrongNameSigned;
        Save(renamed, libraryCopy);
    }

    private static void Save(ModuleDefinition module, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        module.Write(path, new WriterParameters { DeterministicMvid = true });
    }
}
