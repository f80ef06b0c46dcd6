import { FileSpreadsheet } from 'lucide-react'
import type { ReactNode } from 'react'
import { workbookRoutes } from '../../shared/api/workbook'
import { workspaceRoutes } from '../../shared/api/workspace'
import { counted } from '../../shared/wording'
import { baseName } from '../engine/files'
import { call } from '../engine/port'
import { Button } from '../ui/button'
import { toast } from '../ui/toasts'

export function ExportScoresButton({ corpus }: { corpus: string }): ReactNode {
  async function save(): Promise<void> {
    const { file, rows, warnings } = await call(workbookRoutes.scores, { corpus })
    toast({
      text: warnings[0]?.cause ?? `Saved ${counted(rows, 'row')} as ${baseName(file)}`,
      action: { label: 'Show in folder', run: () => call(workspaceRoutes.reveal, { file }) },
    })
  }
  return (
    <Button icon={FileSpreadsheet} onClick={save}>
      Save as Excel
    </Button>
  )
}
