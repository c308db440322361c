namespace CosmosKernel.Terminal.Keyboard;

/// <summary>Receives what the user means by the keys.</summary>
internal interface IKeyListener
{
    /// <summary>One key's character or escape sequence.</summary>
    void Type(string key);

    /// <summary>Moves the view back by half screens, or forward for a negative count.</summary>
    void ScrollBack(int halfScreens);
}
