using Portal.Shell;
using Portal.Validation.Codes;

namespace Portal.Ui;

/// <summary>A component that knows who is signed in.</summary>
public abstract class ActorComponent : ComponentBase
{
    [CascadingParameter]
    private protected Actor Actor { get; set; } = null!;

    [Inject]
    private protected Browser Browser { get; set; } = null!;

    [Inject]
    private protected CodeLists Lists { get; set; } = null!;
}
