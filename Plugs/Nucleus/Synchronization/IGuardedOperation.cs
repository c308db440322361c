namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>Work to do at level ½. It is a struct because a delegate would be a managed object.</summary>
internal interface IGuardedOperation<TState, out TResult>
{
    TResult Run(ref TState state);
}
