namespace CosmosKernel.Terminal.Screen;

/// <summary>How the cursor is drawn. It never blinks, so an idle screen needs no timer.</summary>
internal enum CursorShape
{
    None,
    Block,
    Underline,
    Bar,
}
