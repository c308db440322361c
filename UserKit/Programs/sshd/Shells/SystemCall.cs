using CosmosKernel.Abi;

namespace CosmosKernel.Sshd.Shells;

/// <summary>The way into the kernel. It returns a result, or a negated <c>errno</c>.</summary>
internal delegate long SystemCall(ServiceCall call, long first, long second, long third, long fourth);
