namespace CosmosKernel.Shell.Running;

/// <summary>The variables that go back to what they were when a function or a command ends.</summary>
/// <param name="owner">The variables themselves. A copy of those, as in a pipeline, has nothing to restore.</param>
internal sealed class LocalVariables(Variables owner) : IDisposable
{
    private readonly Dictionary<string, Variables.Entry?> _before = [];

    public void Add(string name, Variables variables)
    {
        if (variables == owner)
        {
            _before.TryAdd(name, owner.Save(name));
        }
    }

    public void Dispose()
    {
        foreach ((string name, Variables.Entry? entry) in _before)
        {
            owner.Restore(name, entry);
        }
    }
}
