namespace CosmosKernel.Collections;

internal enum DequeEnd
{
    Front,
    Back,
}
