using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.CosmosApi;

/// <summary>The <c>Main</c> that creates and starts a class derived from Cosmos's <c>Kernel</c>.</summary>
internal static class EntryPoint
{
    private const string KernelBase = "Cosmos.System.Kernel";

    /// <summary>Adds it to the first module, and returns the class that it starts.</summary>
    public static TypeDefinition Add(ModuleDefinition[] modules, string? kernelClass, TypeDefinition startup)
    {
        TypeDefinition kernel = Choose(modules, kernelClass);
        MethodDefinition constructor = kernel.Methods.FirstOrDefault(method => method is { IsConstructor: true, IsStatic: false, HasParameters: false })
            ?? throw new BuildException(ErrorCode.KernelClassUnusable, $"{kernel.DisplayName()} needs a constructor without parameters.", kernel.Location());

        ModuleDefinition module = modules[0];
        var main = new MethodDefinition("Main", MethodAttributes.Static | MethodAttributes.Assembly, module.TypeSystem.Void);
        ILProcessor il = main.Body.GetILProcessor();
        il.Emit(OpCodes.Call, module.ImportReference(startup.Methods.Single(method => method.Name == "Prepare")));
        il.Emit(OpCodes.Newobj, module.ImportReference(constructor));
        il.Emit(OpCodes.Call, module.ImportReference(startup.Methods.Single(method => method.Name == "Run")));
        il.Emit(OpCodes.Ret);

        module.Types.Add(new TypeDefinition("", "<KernelEntry>", TypeAttributes.Abstract | TypeAttributes.Sealed, module.TypeSystem.Object) { Methods = { main } });
        (module.EntryPoint, module.Kind) = (main, ModuleKind.Console);
        return kernel;
    }

    private static TypeDefinition Choose(ModuleDefinition[] modules, string? name)
    {
        TypeDefinition[] all = [.. modules.SelectMany(module => module.GetTypes()).Where(type => !type.IsAbstract && !type.HasGenericParameters && IsKernel(type))];
        TypeDefinition[] inKernel = [.. all.Where(type => type.Module == modules[0])];
        TypeDefinition[] candidates = name is not null ? [.. all.Where(type => type.DisplayName() == name)] : inKernel.Length > 0 ? inKernel : all;

        // A kernel that another derives from is only its base. Among several, the template's name for the class decides.
        candidates = [.. candidates.Where(type => !candidates.Any(other => other.BaseType.FullName == type.FullName))];
        candidates = candidates.Where(type => type.Name == "Kernel").ToArray() is [_] usual ? usual : candidates;
        string found = string.Join(", ", all.Select(type => type.DisplayName()));
        return candidates switch
        {
            [TypeDefinition only] => only,
            [] when name is not null => throw new BuildException(ErrorCode.KernelClassMissing, $"KernelClass is '{name}', but the kernel classes are: {found}."),
            [] => throw new BuildException(
                ErrorCode.KernelClassMissing, $"No class that can be created derives from {KernelBase}. If the project has a Main, set GenerateKernelEntryPoint to false."),
            _ => throw new BuildException(ErrorCode.KernelClassUnusable, $"There are several kernel classes: {found}. Name one in the property KernelClass.", candidates[0].Location()),
        };
    }

    private static bool IsKernel(TypeDefinition? type) => type?.BaseType is { } parent && (parent.FullName == KernelBase || IsKernel(parent.Resolve()));
}
