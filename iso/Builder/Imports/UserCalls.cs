using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Imports;

/// <summary>
/// Lists the calls that the user's own code can make, starting from the entry point. It never looks inside a package or the class
/// library. Once a type is used, its virtual methods count as called.
/// </summary>
internal sealed class UserCalls
{
    /// <summary>The build or the runtime calls what has one of these.</summary>
    private static readonly string[] RootAttributes =
        ["PlugAttribute", "DriverAttribute", "UnmanagedCallersOnlyAttribute", "ModuleInitializerAttribute"];

    private readonly HashSet<string> _assemblies;
    private readonly HashSet<IMemberDefinition> _reached = [];
    private readonly Queue<MethodDefinition> _pending = [];

    /// <param name="modules">The project's own first, then those of the projects that it refers to.</param>
    public UserCalls(IReadOnlyList<ModuleDefinition> modules)
    {
        _assemblies = [.. modules.Select(module => module.Assembly.Name.Name)];
        Reach(modules[0].EntryPoint);
        foreach (TypeDefinition type in modules.SelectMany(module => module.GetTypes()))
        {
            bool isRoot = IsRoot(type);
            foreach (MethodDefinition method in type.Methods.Where(method => isRoot || IsRoot(method)))
            {
                Reach(method);
            }
        }
    }

    /// <summary>The nearest to the entry point come first.</summary>
    public IEnumerable<(MethodDefinition Caller, Instruction Call, MethodReference Callee)> Walk()
    {
        while (_pending.TryDequeue(out MethodDefinition? caller))
        {
            foreach (Instruction instruction in LinuxPaths.Of(caller.Body))
            {
                if (instruction.Operand is MethodReference callee)
                {
                    Reach(Definition(callee));
                    ReachArguments(callee);
                    yield return (caller, instruction, callee);
                }

                if (instruction.Operand is TypeReference type)
                {
                    ReachType(type, isConstructed: instruction.OpCode.Code == Code.Ldtoken);
                }
                else if (instruction.Operand is MemberReference member)
                {
                    ReachType(member.DeclaringType, isConstructed: false);
                }
            }
        }
    }

    /// <summary>The method itself, if it is the user's. No other assembly is opened.</summary>
    public MethodDefinition? Definition(MethodReference method) => IsUsers(method.DeclaringType) ? method.Resolve() : null;

    private static bool IsRoot(ICustomAttributeProvider member) =>
        member.HasCustomAttributes && member.CustomAttributes.Any(attribute => RootAttributes.Contains(attribute.AttributeType.Name));

    private bool IsUsers(TypeReference type) =>
        !type.IsGenericParameter
        && _assemblies.Contains(type.Scope is ModuleDefinition module ? module.Assembly.Name.Name : type.Scope?.Name ?? "");

    private void Reach(MethodDefinition? method)
    {
        if (method is { HasBody: true, Body.Instructions.Count: > 0 } && _reached.Add(method))
        {
            _pending.Enqueue(method);
        }
    }

    /// <summary>Whatever is handed a type, as a container of services is, may construct it.</summary>
    private void ReachArguments(MemberReference member)
    {
        foreach (TypeReference argument in (member as IGenericInstance)?.GenericArguments ?? [])
        {
            ReachType(argument, isConstructed: true);
        }
    }

    private void ReachType(TypeReference? type, bool isConstructed)
    {
        if (type is null)
        {
            return;
        }

        ReachArguments(type);
        if (!IsUsers(type) || type.Resolve() is not { } definition)
        {
            return;
        }

        bool isNew = _reached.Add(definition);
        if (!isNew && !isConstructed)
        {
            return;
        }

        foreach (MethodDefinition method in definition.Methods)
        {
            if (method.IsVirtual || (method.IsConstructor && (method.IsStatic || isConstructed)))
            {
                Reach(method);
            }
        }

        if (isNew)
        {
            ReachType(definition.BaseType, isConstructed: false);
        }
    }
}
