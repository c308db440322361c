using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Imports;

/// <summary>Finds the instructions of a method that can run on Linux: all but those behind a test for another system.</summary>
internal static class LinuxPaths
{
    public static IEnumerable<Instruction> Of(MethodBody body)
    {
        // Truth is the top of the stack, if the test of a system has decided it.
        var seen = new HashSet<(Instruction Instruction, bool? Truth)>();
        var pending = new Stack<(Instruction Instruction, bool? Truth)>([(body.Instructions[0], null)]);
        while (pending.TryPop(out (Instruction Instruction, bool? Truth) state))
        {
            if (!seen.Add(state))
            {
                continue;
            }

            foreach (ExceptionHandler handler in body.ExceptionHandlers.Where(handler => handler.TryStart == state.Instruction))
            {
                pending.Push((handler.HandlerStart, null));
                pending.Push((handler.FilterStart ?? handler.HandlerStart, null));
            }

            Array.ForEach(Successors(state.Instruction, state.Truth), pending.Push);
        }

        HashSet<Instruction> live = [.. seen.Select(state => state.Instruction)];
        return body.Instructions.Where(live.Contains);
    }

    private static (Instruction, bool?)[] Successors(Instruction instruction, bool? truth)
    {
        Instruction next = instruction.Next;
        return (instruction.OpCode.Code, instruction.Operand) switch
        {
            (Code.Brtrue or Code.Brtrue_S, Instruction target) when truth is { } isTrue => [(isTrue ? target : next, null)],
            (Code.Brfalse or Code.Brfalse_S, Instruction target) when truth is { } isTrue => [(isTrue ? next : target, null)],
            (Code.Br or Code.Br_S or Code.Leave or Code.Leave_S, Instruction target) => [(target, truth)],
            (_, Instruction target) => [(target, null), (next, null)],
            (_, Instruction[] targets) => [.. targets.Append(next).Select(target => (target, (bool?)null))],
            (Code.Call, MethodReference callee) => [(next, Answer(callee, instruction.Previous))],

            // How a build without optimization writes !, && and ||, and keeps a condition in a variable.
            (Code.Ldc_I4_0, _) when next.OpCode.Code == Code.Ceq => [(next.Next, !truth)],
            (Code.Ldc_I4_0, _) => [(next, false)],
            (Code.Ldc_I4_1, _) => [(next, true)],
            _ when IsReloaded(instruction) => [(next.Next, truth)],

            // A variable on the right of && or || is read without a branch.
            _ when IsLoad(instruction) && (truth, next.OpCode.Code) is (false, Code.And) or (true, Code.Or) => [(next.Next, truth)],
            _ when instruction.OpCode.FlowControl is FlowControl.Return or FlowControl.Throw || next is null => [],
            _ => [(next, null)],
        };
    }

    private static bool IsLoad(Instruction instruction) =>
        instruction.OpCode is { StackBehaviourPop: StackBehaviour.Pop0, StackBehaviourPush: StackBehaviour.Push1 };

    private static bool IsReloaded(Instruction store) => (store.OpCode.Code, store.Next?.OpCode.Code) switch
    {
        (Code.Stloc_0, Code.Ldloc_0) or (Code.Stloc_1, Code.Ldloc_1) or (Code.Stloc_2, Code.Ldloc_2) or (Code.Stloc_3, Code.Ldloc_3) =>
            true,
        (Code.Stloc_S, Code.Ldloc_S) or (Code.Stloc, Code.Ldloc) => store.Operand == store.Next!.Operand,
        _ => false,
    };

    private static bool? Answer(MethodReference callee, Instruction? previous) => callee switch
    {
        { DeclaringType.FullName: "System.OperatingSystem", Name: not "IsOSPlatform" and not "IsOSPlatformVersionAtLeast" }
            when callee.Name.StartsWith("Is", StringComparison.Ordinal) => callee.Name == "IsLinux",
        { DeclaringType.Name: "RuntimeInformation", Name: "IsOSPlatform" }
            when previous?.Operand is MethodReference { DeclaringType.Name: "OSPlatform", HasParameters: false } system =>
            system.Name == "get_Linux",
        _ => null,
    };
}
