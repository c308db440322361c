namespace CosmosKernel.Platform.Waiting;

/// <summary>Somebody who wants to hear when something may have become ready.</summary>
internal interface IWatcher
{
    /// <summary>Runs under the locks of what is watched, so it must not look at that, wait or throw.</summary>
    void Wake();
}
