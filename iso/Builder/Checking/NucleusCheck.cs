using CosmosKernel.Builder.Drivers;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Checking;

/// <summary>
/// Applies <see cref="NucleusRules"/> to every method of some assemblies, to the drivers' prologues and epilogues, and to all that
/// those reach outside the class library.
/// </summary>
/// <param name="assemblies">The kernel.</param>
/// <param name="plugged">Methods that plugs have replaced, which are followed even into the class library.</param>
internal sealed class NucleusCheck(AssemblySet assemblies, IReadOnlyCollection<MethodDefinition> plugged)
{
    public static readonly string[] NucleusAssemblies = ["CosmosKernel.Nucleus", "CosmosKernel.Runtime"];

    private const string CompilerGenerated = "System.Runtime.CompilerServices.CompilerGeneratedAttribute";

    private readonly Dictionary<MethodDefinition, MethodDefinition?> _callers = [];
    private readonly Queue<MethodDefinition> _pending = [];
    private readonly HashSet<TypeDefinition> _typeArguments = [];
    private readonly Dictionary<MethodDefinition, MethodDefinition> _interfaceCallers = [];
    private readonly List<BuildError> _errors = [];

    /// <summary>The methods that <see cref="Run"/> has checked. Its verdict holds only if they are compiled with optimization.</summary>
    public IReadOnlyCollection<MethodDefinition> Reached => _callers.Keys;

    public IReadOnlyList<BuildError> Run(IEnumerable<string> assemblyNames)
    {
        IEnumerable<TypeDefinition> types = assemblyNames.Select(assemblies.Find).SelectMany(module => module?.GetTypes() ?? []);
        foreach (TypeDefinition type in types.Where(IsWrittenToRun))
        {
            foreach (string reason in type.Fields.Where(field => !field.IsLiteral).Select(NucleusRules.Check).OfType<string>())
            {
                _errors.Add(new BuildError(ErrorCode.NucleusRule, $"{type.DisplayName()} is nucleus code but {reason}.", type.Location()));
            }

            // Generated members, such as a record's ToString, count only if something calls them.
            foreach (MethodDefinition method in type.Methods.Where(method => method.Attribute(CompilerGenerated) is null))
            {
                Reach(method, caller: null);
            }
        }

        foreach (TypeDefinition routine in DriverList.UsersOfKit(assemblies).SelectMany(InterruptRoutines.In))
        {
            ReachRoutine(routine);
        }

        do
        {
            while (_pending.TryDequeue(out MethodDefinition? method))
            {
                Visit(method);
            }

            ReachImplementations();
        }
        while (_pending.Count > 0);
        return [.. _errors.Distinct()];
    }

    private static bool IsWrittenToRun(TypeDefinition type) =>
        type.Attribute(CompilerGenerated) is null
        && type.BaseType?.FullName != "System.Attribute"
        && (type.DeclaringType is null || IsWrittenToRun(type.DeclaringType));

    private void ReachRoutine(TypeDefinition routine)
    {
        if (routine.HasGenericParameters)
        {
            string message = $"{routine.DisplayName()} is an interrupt routine, and so must not be generic.";
            _errors.Add(new BuildError(ErrorCode.NucleusRule, message, routine.Location()));
        }

        foreach (MethodDefinition method in InterruptRoutines.EntriesOf(routine))
        {
            Reach(method, caller: null);
        }
    }

    private void Reach(MethodDefinition method, MethodDefinition? caller)
    {
        if (method.HasBody && _callers.TryAdd(method, caller))
        {
            _pending.Enqueue(method);
        }
    }

    private void Visit(MethodDefinition method)
    {
        int before = _errors.Count;
        SourceLocation? reported = null;
        foreach (Instruction instruction in method.Body.Instructions)
        {
            // One mistake breaks several rules, so a line gets only its first.
            string? reason = NucleusRules.Check(instruction) ?? Follow(method, instruction);
            if (reason is not null && (reported is null || reported != method.Location(instruction)))
            {
                reported = method.Location(instruction);
                Report(method, reason, instruction);
            }
        }

        string? frameReason = NucleusRules.CheckFrame(method) ?? (plugged.Contains(method) ? null : CheckOwner(method));
        if (_errors.Count == before && frameReason is not null)
        {
            Report(method, frameReason, instruction: null);
        }
    }

    /// <summary>Field initializers wait for a field to be used, but a written static constructor runs before any method.</summary>
    private static string? CheckOwner(MethodDefinition method) =>
        !method.DeclaringType.IsBeforeFieldInit ? NucleusRules.CheckStaticConstructor(method.DeclaringType) : null;

    private string? Follow(MethodDefinition method, Instruction instruction) => instruction.Operand switch
    {
        MethodReference callee when !NucleusRules.IsHasFlag(callee) => FollowCall(method, callee, instruction.Previous),
        FieldReference field when instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda or Code.Stsfld => FollowStatic(field),
        _ => null,
    };

    private string? FollowStatic(FieldReference field) =>
        field.Resolve() is { } definition && IsOurs(definition) ? NucleusRules.CheckStaticConstructor(definition.DeclaringType)
        : AllowedLibrary.Allows(field) ? null
        : $"uses {field.DeclaringType.DisplayName()}.{field.Name}, which may need a lazy static constructor";

    private string? FollowCall(MethodDefinition caller, MethodReference callee, Instruction? prefix)
    {
        TypeReference? constraint = prefix?.OpCode.Code == Code.Constrained ? (TypeReference)prefix.Operand : null;
        TypeReference[] constraints = constraint is null ? [] : [constraint];
        TypeReference[] arguments = [.. GenericArguments(callee), .. GenericArguments(callee.DeclaringType), .. constraints];
        if (Array.Find(arguments, NucleusRules.HoldsObject) is { } managed)
        {
            return $"instantiates {callee.DisplayName()} with the managed type {managed.FullName}";
        }

        Array.ForEach(arguments, NoteTypeArgument);
        MethodDefinition? definition = callee.Resolve();
        if (definition is { DeclaringType.IsInterface: true } && constraint is not null)
        {
            _interfaceCallers.TryAdd(definition, caller);
        }
        else if (definition is null || !(IsOurs(definition) || AllowedLibrary.Allows(callee)))
        {
            return $"calls {callee.DisplayName()}, which is not among the members of the class library that are known to allocate nothing";
        }

        if (definition.IsPInvokeImpl)
        {
            return $"calls {callee.DisplayName()}, a P/Invoke, which tells the collector of a thread that is not the caller's";
        }

        if (IsOurs(definition) || plugged.Contains(definition))
        {
            Reach(definition, caller);
        }

        // Our own methods answer for their signatures when they are visited.
        IEnumerable<TypeReference> signature = callee.Parameters.Select(parameter => parameter.ParameterType).Append(callee.ReturnType);
        return !(IsOurs(definition) && definition.HasBody) && signature.Any(NucleusRules.HoldsObject)
            ? $"calls {callee.DisplayName()}, which takes or returns a managed object"
            : null;
    }

    private static TypeReference[] GenericArguments(object owner) =>
        owner is IGenericInstance instance ? [.. instance.GenericArguments] : [];

    private void NoteTypeArgument(TypeReference argument)
    {
        if (argument.Resolve() is { } type && assemblies.IsOwn(type.AssemblyName()))
        {
            _typeArguments.Add(type);
        }

        Array.ForEach(GenericArguments(argument), NoteTypeArgument);
    }

    /// <summary>A call through a generic parameter may land in any struct that was seen as a generic argument.</summary>
    private void ReachImplementations()
    {
        foreach ((MethodDefinition contract, MethodDefinition caller) in _interfaceCallers)
        {
            foreach (MethodDefinition method in _typeArguments
                .Where(type => type.Interfaces.Any(each => each.InterfaceType.Resolve() == contract.DeclaringType))
                .SelectMany(type => type.Methods)
                .Where(method => method.Overrides.Any(each => each.Resolve() == contract)
                    || (method.Name == contract.Name && HasShapeOf(method, contract))))
            {
                Reach(method, caller);
            }
        }
    }

    private static bool HasShapeOf(MethodDefinition method, MethodDefinition contract) =>
        method.Parameters.Count == contract.Parameters.Count
        && !method.Parameters.Any(parameter => parameter.ParameterType.IsReference());

    private bool IsOurs(IMemberDefinition member) => assemblies.IsOwn(member.DeclaringType.AssemblyName());

    private void Report(MethodDefinition method, string reason, Instruction? instruction)
    {
        var path = new List<MethodDefinition>();
        for (MethodDefinition? step = method; step is not null; step = _callers[step])
        {
            path.Insert(0, step);
        }

        string route = path.Count > 1 ? $" Call path: {string.Join(" -> ", path.Select(step => step.DisplayName()))}" : "";
        SourceLocation? location = method.Location(instruction)
            ?? path.Select(step => step.Location()).LastOrDefault(each => each is not null);
        _errors.Add(new BuildError(ErrorCode.NucleusRule, $"{method.DisplayName()} runs in the nucleus but {reason}.{route}", location));
    }
}
