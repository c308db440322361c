using CosmosKernel.Builder.Metadata;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>
/// Replaces a method's body with a call of its plug. The plug's code stays where it is, with its lambdas, helpers and debug lines,
/// and so an edit to it does not change the patched assembly.
/// </summary>
/// <param name="Target">The method that is replaced.</param>
/// <param name="Plug">What it calls.</param>
/// <param name="Fields">For each of the plug's parameters its field, or null if it takes the target's next argument.</param>
internal sealed record MethodPatch(MethodDefinition Target, MethodDefinition Plug, IReadOnlyList<FieldDefinition?> Fields)
{
    /// <summary>Everything that decides the new body.</summary>
    public string Description =>
        $"{Target.MetadataToken} {Plug.AssemblyName()} {Plug.FullName} {Plug.GenericParameters.Count} {string.Join(',', Fields.Select(each => each?.FullName))}";

    public void Apply()
    {
        ILProcessor il = MethodBodies.Reset(Target);
        int position = 0;
        foreach ((ParameterDefinition parameter, FieldDefinition? field) in Plug.Parameters.Zip(Fields))
        {
            TypeReference wanted = parameter.ParameterType.WithoutModifiers();
            if (field is null)
            {
                LoadArgument(il, position++, wanted);
            }
            else
            {
                LoadField(il, field, wanted);
            }
        }

        il.Emit(OpCodes.Call, InstantiatePlug());
        if (Target.ReturnType.IsReference() && TypeMatcher.Compare(Plug.ReturnType, Target.ReturnType) == Fit.Loose)
        {
            il.Emit(OpCodes.Castclass, Target.ReturnType.WithoutModifiers());
        }

        il.Emit(OpCodes.Ret);
    }

    private void LoadArgument(ILProcessor il, int position, TypeReference wanted)
    {
        bool isInstance = Target.HasThis && position == 0;
        il.Emit(OpCodes.Ldarg, isInstance ? Target.Body.ThisParameter : Target.Parameters[position - (Target.HasThis ? 1 : 0)]);
        if (Target.ArgumentTypes()[position].WithoutModifiers() is not ByReferenceType reference || wanted.IsByReference)
        {
            return;
        }

        if (wanted.IsPointer)
        {
            // The collector must not move what the plug holds a pointer to.
            var pin = new VariableDefinition(new PinnedType(reference));
            il.Body.Variables.Add(pin);
            il.Emit(OpCodes.Stloc, pin);
            il.Emit(OpCodes.Ldloc, pin);
            il.Emit(OpCodes.Conv_U);
        }
        else
        {
            il.Emit(OpCodes.Ldobj, reference.ElementType);
        }
    }

    private void LoadField(ILProcessor il, FieldDefinition field, TypeReference wanted)
    {
        FieldReference reference = Target.Module.ImportReference(field);
        if (field.DeclaringType.HasGenericParameters)
        {
            reference = new FieldReference(field.Name, reference.FieldType, field.DeclaringType.WithOwnParameters());
        }

        if (field.IsStatic)
        {
            il.Emit(wanted.IsByReference ? OpCodes.Ldsflda : OpCodes.Ldsfld, reference);
        }
        else
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(wanted.IsByReference ? OpCodes.Ldflda : OpCodes.Ldfld, reference);
        }
    }

    private MethodReference InstantiatePlug()
    {
        GenericParameter[] arguments = [.. Target.DeclaringType.GenericParameters, .. Target.GenericParameters];
        int classArity = Plug.DeclaringType.GenericParameters.Count;
        MethodReference plug = Target.Module.ImportReference(Plug);
        if (classArity > 0)
        {
            var owner = new GenericInstanceType(plug.DeclaringType);
            Array.ForEach(arguments[..classArity], owner.GenericArguments.Add);
            var member = new MethodReference(plug.Name, plug.ReturnType, owner) { CallingConvention = plug.CallingConvention };
            Array.ForEach([.. plug.Parameters.Select(parameter => new ParameterDefinition(parameter.ParameterType))], member.Parameters.Add);
            Array.ForEach([.. plug.GenericParameters.Select(parameter => new GenericParameter(parameter.Name, member))], member.GenericParameters.Add);
            plug = member;
        }

        if (!Plug.HasGenericParameters)
        {
            return plug;
        }

        var instance = new GenericInstanceMethod(plug);
        Array.ForEach(arguments[classArity..], instance.GenericArguments.Add);
        return instance;
    }
}
