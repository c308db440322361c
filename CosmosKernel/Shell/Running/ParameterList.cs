namespace CosmosKernel.Shell.Running;

/// <summary><c>$0</c> and the arguments. Dropping the first of those copies nothing, so a loop over many stays quick.</summary>
internal sealed record ParameterList(string Name, ArraySegment<Argument> Arguments)
{
    public static ParameterList Of(string name, IEnumerable<Argument> arguments) => new(name, arguments.ToArray());

    /// <summary>Returns null beyond the last.</summary>
    public Argument? this[int number] => number == 0 ? new(Name) : number <= Arguments.Count ? Arguments[number - 1] : null;
}
